package org.curlew.hcurl.aggregation;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** Makes P_n, which carries potentials from the aggregates to the free nodes. What a row lacks of 1 is the ground's share. */
@FunctionalInterface
public interface NodalProlongation {
    /**
     * P_n: a row for each free node, and a column for each aggregate.
     *
     * @param level the level
     * @param weights each edge's {@link Strength}, those to the ground included
     * @param constant the P_n that holds a 1 for each node's own aggregate
     */
    CsrMatrix prolongation(EdgeLevel level, double[] weights, CsrMatrix constant);

    /** Each node takes the potential of its aggregate. */
    static NodalProlongation constant() {
        return (level, weights, constant) -> constant;
    }

    /**
     * One step of Jacobi on the graph Laplacian of the weights. That follows the strength of connection, and needs no mass term.
     *
     * @param damping from 0 to below 1; usually 2/3
     */
    static NodalProlongation smoothed(double damping) {
        if (!(damping >= 0 && damping < 1)) {
            throw new IllegalArgumentException("the nodal damping must be from 0 to below 1, not " + damping);
        }
        return (level, weights, constant) -> {
            CsrMatrix laplacian = level.edgesAtNodes()
                    .map((node, edge, sign) -> sign * weights[edge])
                    .times(level.gradient());
            double[] inverse = Vectors.invertPositive(laplacian.diagonal());
            return constant.plus(
                    -damping, laplacian.map((i, j, value) -> value * inverse[i]).times(constant));
        };
    }
}
