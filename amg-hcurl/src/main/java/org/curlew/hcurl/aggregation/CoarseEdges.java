package org.curlew.hcurl.aggregation;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;

/**
 * Chooses which aggregates a coarse edge joins. Any two that a fine edge joins get one in any case, so that the tentative
 * prolongation commutes; further ones give an {@link EdgeProlongation} more freedom.
 */
@FunctionalInterface
public interface CoarseEdges {
    /**
     * The further coarse edges: a square pattern over the aggregates and then the ground, with an entry (I, J) for each.
     *
     * @param level the level
     * @param nodal P_n
     */
    CsrMatrix further(EdgeLevel level, CsrMatrix nodal);

    /** None: only aggregates that a fine edge joins. */
    static CoarseEdges adjacent() {
        return (level, nodal) -> new Triplets(nodal.numColumns() + 1, nodal.numColumns() + 1).toMatrix();
    }

    /** Also any two aggregates whose columns of P_n meet in a node. */
    static CoarseEdges overlapping() {
        return (level, nodal) -> {
            CsrMatrix withGround = nodal.beside(new Triplets(nodal.numRows(), 1).toMatrix());
            return withGround.transposed().times(withGround);
        };
    }
}
