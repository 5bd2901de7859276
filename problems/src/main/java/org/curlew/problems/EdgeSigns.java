package org.curlew.problems;

import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.UpperSPDDenseMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.sharing.Netlib;

/** Tells a matrix of edge elements whose G was forgotten from one that needs none. Classical multigrid is lost on the first. */
final class EdgeSigns {
    private static final int SAMPLED_ROWS = 200;
    // A patch's least eigenvalue, over its diagonal. For a Poisson-like matrix it is over 0.07.
    private static final double NEARLY_SINGULAR = 1e-2;
    private static final int LARGEST_PATCH = 200;
    private static final double COMMON = 0.25;

    private EdgeSigns() {}

    /** Whether many rows, with their neighbours, hold a field of next to no energy. That is a node's gradient. */
    static boolean suggestEdgeElements(CsrMatrix a) {
        int samples = a.numRows() == a.numColumns() ? Math.min(SAMPLED_ROWS, a.numRows()) : 0;
        long singular = IntStream.range(0, samples)
                .filter(k -> holdsSoftField(a, (int) ((long) k * a.numRows() / samples)))
                .count();
        return singular > COMMON * samples;
    }

    private static boolean holdsSoftField(CsrMatrix a, int row) {
        // A patch that is much of the matrix would be as singular as the whole.
        int[] near = a.columnsOf(row)
                .flatMap(a::columnsOf)
                .distinct()
                .flatMap(a::columnsOf)
                .distinct()
                .limit(Math.min(LARGEST_PATCH, a.numRows() / 4))
                .toArray();
        if (near.length == 0) {
            return false;
        }
        var patch = new UpperSPDDenseMatrix(near.length);

        for (int i = 0; i < near.length; i++) {
            for (int j = i; j < near.length; j++) {
                patch.set(i, j, a.get(near[i], near[j]) * (i == j ? 1 - NEARLY_SINGULAR : 1));
            }
        }
        Netlib.prime();
        return !new DenseCholesky(near.length, true).factor(patch).isSPD();
    }
}
