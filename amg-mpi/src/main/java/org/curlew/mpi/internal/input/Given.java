package org.curlew.mpi.internal.input;

import java.util.Optional;
import org.curlew.mpi.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * What one rank hands over beside A.
 *
 * @param overAllNodes the gradient with the walls' nodes too
 * @param axes the positions of consecutive columns of that gradient if there is one, and otherwise of G; perhaps none
 * @param edgeVectors in a periodic mesh, those of its rows of G; otherwise none
 * @param lowest the space inside elements of higher order, to which all but G then belongs
 * @param cut that of an earlier set-up with these gradients
 */
public record Given(
        RowBlock g,
        @Nullable RowBlock overAllNodes,
        long firstNode,
        double[][] axes,
        double[][] edgeVectors,
        Optional<LowestSpace> lowest,
        @Nullable Cut cut) {
    /** The lowest-order functions in this rank's rows of A, and any consecutive rows of their gradient. */
    public record LowestSpace(RowBlock interpolation, RowBlock gradient) {}

    /** The rank of each node that this rank's rows mention. */
    public record Cut(long[] nodes, int[] owners) {}

    public Given with(Cut made) {
        return new Given(g, overAllNodes, firstNode, axes, edgeVectors, lowest, made);
    }

    /** What the lowest-order system is given. */
    public Given inside() {
        return new Given(
                lowest.orElseThrow().gradient, overAllNodes, firstNode, axes, edgeVectors, Optional.empty(), cut);
    }
}
