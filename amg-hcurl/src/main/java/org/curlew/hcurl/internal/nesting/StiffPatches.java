package org.curlew.hcurl.internal.nesting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
    // A patch holds its node's gradient, which may be null.
    private static final double SHIFT = 1e-10;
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
        BitSet nearCopies = besideCopies(a);
        int[] nodes = Indices.where(
                stiff.length,
                node -> stiff[node]
                        || IntStream.range(stars.rowStart(node), stars.rowEnd(node))
                                .map(stars::column)
                                .anyMatch(nearCopies::get));
        if (nodes.length == 0) {
            return Smoothers.sequence();
        }
        CsrMatrix ofCells = stars.select(nodes, Indices.identity(a.numRows())).times(a);
        // A function lies within a node's cells if all that it is coupled to belong to them.
        CsrMatrix patches = ofCells.filter((node, i, value) -> {
            int k = a.rowStart(i);
            while (k < a.rowEnd(i) && ofCells.position(node, a.column(k)) >= 0) {
                k++;
            }
            return k == a.rowEnd(i);
        });
        CsrMatrix usable = patches.select(
                Indices.where(
                        nodes.length,
                        node -> patches.rowLength(node) > 1 && patches.rowLength(node) <= Smoothers.LARGEST_PATCH),
                Indices.identity(a.numRows()));
        CsrMatrix byUnknown = usable.transposed();
        int[] covered = Indices.where(a.numRows(), i -> byUnknown.rowLength(i) > 0);
        // As a subspace, so that the shift stays out of the residual.
        return covered.length == 0
                ? Smoothers.sequence()
                : Smoothers.inSubspace(
                        () -> a,
                        CsrMatrix.identity(a.numRows()).selectColumns(covered),
                        block -> Smoothers.schwarz(
                                block.map((i, j, value) -> i == j ? value * (1 + SHIFT) : value),
                                usable.selectColumns(covered)));
    }

    /** The unknowns that are coupled to one that is nearly a copy of another. */
    private static BitSet besideCopies(CsrMatrix a) {
        double[] scales = Vectors.invertRoots(a.diagonal());
        var beside = new BitSet();
        for (int i = 0; i < a.numRows(); i++) {
            boolean copy = false;
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                copy |= a.column(k) != i && Math.abs(a.value(k)) * scales[i] * scales[a.column(k)] > NEARLY_A_COPY;
            }
            for (int k = a.rowStart(i); copy && k < a.rowEnd(i); k++) {
                beside.set(a.column(k));
            }
        }
        return beside;
    }

    /** One exact solve on some unknowns and the layers round them. */
    public static Smoother round(CsrMatrix a, int[] unknowns) {
        int[] patch = unknowns;
        for (int layer = 0; layer < LAYERS; layer++) {
            patch = Arrays.stream(patch)
                    .flatMap(i -> IntStream.range(a.rowStart(i), a.rowEnd(i)).map(a::column))
                    .distinct()
                    .sorted()
                    .toArray();
        }
        return Smoothers.inSubspace(() -> a, CsrMatrix.identity(a.numRows()).selectColumns(patch), block -> {
            var factor = SparseCholesky.of(block.map((i, j, value) -> i == j ? value * (1 + SHIFT) : value));
            return Smoothers.richardson(new SymmetricMatrix(block), factor, factor);
        });
    }
}
