package org.curlew.hcurl.smoothing;

import java.util.Arrays;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.internal.DisjointSets;

/** G'AG without the rows that are lost in the rounding of the curl-curl term: relaxing those would only add noise. */
final class NodalMatrix {
    private static final double ROUND_OFF = 16 * Math.ulp(1.0);

    private NodalMatrix() {}

    /** The diagonal of G'AG, with 0 for the nodes that are lost. */
    static double[] reliableDiagonal(EdgeLevel level) {
        double[] diagonal = level.nodalDiagonal();
        double[] edges = level.matrix().diagonal();
        Ranges.over(level.nodeCount()).forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                diagonal[node] = diagonal[node] > ROUND_OFF * pointwiseEnergy(level, edges, node) ? diagonal[node] : 0;
            }
        });
        return diagonal;
    }

    /**
     * G'AG, with each lost node cut loose and given so large a diagonal that relaxing it does next to nothing. So is one
     * node in each part of the mesh without a Dirichlet wall, where a constant has no gradient and only rounding decides
     * the sign of its energy.
     */
    static CsrMatrix reliable(EdgeLevel level) {
        CsrMatrix nodal = level.nodalMatrix();
        double[] diagonal = reliableDiagonal(level);
        var parts = new DisjointSets(level.nodeCount() + 1);
        for (int edge = 0; edge < level.edgeCount(); edge++) {
            parts.join(level.tail(edge), level.head(edge));
        }
        Arrays.setAll(diagonal, node -> parts.highest(node) == node ? 0 : diagonal[node]);
        if (Arrays.stream(diagonal).allMatch(value -> value > 0)) {
            return nodal;
        }
        double[] edges = level.matrix().diagonal();
        return CsrMatrix.fromRows(nodal.numRows(), nodal.numRows(), (i, row) -> {
            if (diagonal[i] == 0) {
                row.add(i, level.edgesAtNodes().rowLength(i) == 0 ? 1 : pointwiseEnergy(level, edges, i));
                return;
            }
            for (int k = nodal.rowStart(i); k < nodal.rowEnd(i); k++) {
                if (diagonal[nodal.column(k)] > 0) {
                    row.add(nodal.column(k), nodal.value(k));
                }
            }
        });
    }

    /** g'diag(A)g for a node's gradient g: the size of the terms that cancel in g'Ag. */
    private static double pointwiseEnergy(EdgeLevel level, double[] edgeDiagonal, int node) {
        CsrMatrix stars = level.edgesAtNodes();
        double energy = 0;
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            energy += stars.value(k) * stars.value(k) * edgeDiagonal[stars.column(k)];
        }
        return energy;
    }
}
