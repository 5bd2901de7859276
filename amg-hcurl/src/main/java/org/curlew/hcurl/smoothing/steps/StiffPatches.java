package org.curlew.hcurl.smoothing.steps;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** Exact solves on all unknowns round the nodes of flat or stretched cells, where a point sweep is slow. */
public final class StiffPatches {
    /** For the diagonal, since a patch holds its node's gradient, which may be null. */
    public static final double SHIFT = 1e-10;

    private static final int LAYERS = 2;
    // The cosine in the energy above which two functions are nearly one.
    private static final double NEARLY_A_COPY = 0.95;

    private StiffPatches() {}

    /** The sweep for a matrix, into whose unknowns the transfer takes columns of the lowest order. */
    public static Smoother of(CsrMatrix a, EdgeLevel lowest, UnaryOperator<CsrMatrix> transfer) {
        boolean[] stiff = new StiffFaces(lowest).nodes();
        CsrMatrix stars =
                transfer.apply(lowest.walls().edgesAtNodes().transposed()).transposed();
        // Under a large mass term, a flat cell shows only in the functions of higher order.
        double[] nearCopies = besideCopies(a, values -> values);
        int[] nodes = Indices.where(
                stiff.length, node -> stiff[node] || stars.columnsOf(node).anyMatch(i -> nearCopies[i] > 0));
        if (nodes.length == 0) {
            return Smoothers.sequence();
        }
        CsrMatrix usable = within(a, stars.selectRows(nodes).times(a));
        CsrMatrix byUnknown = usable.transposed();
        int[] covered = Indices.where(a.numRows(), i -> byUnknown.rowLength(i) > 0);
        // As a subspace, so that the shift stays out of the residual.
        return covered.length == 0
                ? Smoothers.sequence()
                : Smoothers.inSubspace(
                        () -> a,
                        CsrMatrix.identity(a.numRows()).selectColumns(covered),
                        block -> Smoothers.schwarz(block.withDiagonalRaised(SHIFT), usable.selectColumns(covered)));
    }

    /** The patches that are of use, given the functions that are not zero in each node's cells. One lies within those if all that it is coupled to are listed. */
    public static CsrMatrix within(CsrMatrix a, CsrMatrix ofCells) {
        CsrMatrix patches = ofCells.filter((node, i, value) -> {
            int k = a.rowStart(i);
            while (k < a.rowEnd(i) && ofCells.position(node, a.column(k)) >= 0) {
                k++;
            }
            return k == a.rowEnd(i);
        });
        return patches.selectRows(Indices.where(
                patches.numRows(),
                node -> patches.rowLength(node) > 1 && patches.rowLength(node) <= Smoothers.LARGEST_PATCH));
    }

    /**
     * Positive for the unknowns that are coupled to one that is nearly a copy of another.
     *
     * @param onColumns from a value for each row, one for each column
     */
    public static double[] besideCopies(CsrMatrix a, UnaryOperator<double[]> onColumns) {
        double[] scales = onColumns.apply(Vectors.invertRoots(a.diagonal()));
        double[] copies = onColumns.apply(
                a.filter((i, j, value) -> j != i && Math.abs(value) * scales[i] * scales[j] > NEARLY_A_COPY)
                        .absoluteRowSums());
        return a.filter((i, j, value) -> copies[j] > 0).absoluteRowSums();
    }

    /** One exact solve on some unknowns and the layers round them. */
    public static Smoother round(CsrMatrix a, int[] unknowns) {
        int[] patch = unknowns;
        for (int layer = 0; layer < LAYERS; layer++) {
            patch = Arrays.stream(patch)
                    .flatMap(i -> a.columnsOf(i))
                    .distinct()
                    .sorted()
                    .toArray();
        }
        return Smoothers.inSubspace(() -> a, CsrMatrix.identity(a.numRows()).selectColumns(patch), block -> {
            var factor = SparseCholesky.of(block.withDiagonalRaised(SHIFT));
            return Smoothers.richardson(new SymmetricMatrix(block), factor, factor);
        });
    }
}
