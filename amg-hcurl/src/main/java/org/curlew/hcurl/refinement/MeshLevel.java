package org.curlew.hcurl.refinement;

import java.util.Arrays;
import java.util.Optional;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.Refinement;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * A level's unknowns as edges of a refined mesh, paired into the edges of the coarse one.
 *
 * @param fine the level's space
 * @param rows for each unknown of the level, its number in that space
 * @param coarse the space below
 * @param coarseRows the unknowns of that space which the next level has: those whose two halves are both here
 * @param parent for each unknown of the level, the unknown of the next of which it is a half, or -1
 * @param signs for each such half, +1 if it points the way its parent does, else -1
 */
record MeshLevel(EdgeSpace fine, int[] rows, EdgeSpace coarse, int[] coarseRows, int[] parent, byte[] signs) {
    /** Nothing if the mesh was not refined. */
    static Optional<MeshLevel> of(EdgeSpace fine, int[] rows) {
        return fine.coarser().map(coarse -> pairUp(fine, rows, coarse));
    }

    private static MeshLevel pairUp(EdgeSpace fine, int[] rows, EdgeSpace coarse) {
        Mesh mesh = fine.mesh();
        Refinement refinement = mesh.refinement().orElseThrow();
        int[] parent = Indices.filled(rows.length, -1);
        byte[] signs = new byte[rows.length];
        byte[] halves = new byte[coarse.size()];
        for (int i = 0; i < rows.length; i++) {
            int tail = mesh.edgeTail(fine.edge(rows[i]));
            int head = mesh.edgeHead(fine.edge(rows[i]));
            int edge = refinement.halvedEdge(tail, head);
            if (edge >= 0 && coarse.unknown(edge) >= 0) {
                CsrMatrix phi = refinement.nodalProlongation();
                int goal = coarse.mesh().edgeHead(edge);
                parent[i] = coarse.unknown(edge);
                signs[i] = (byte) (phi.get(head, goal) > phi.get(tail, goal) ? 1 : -1);
                halves[parent[i]]++;
            }
        }
        int[] coarseRows = Indices.where(halves.length, c -> halves[c] == 2);
        int[] place = Indices.positions(coarseRows, halves.length);
        Arrays.setAll(parent, i -> parent[i] < 0 ? -1 : place[parent[i]]);
        return new MeshLevel(fine, rows, coarse, coarseRows, parent, signs);
    }

    Refinement refinement() {
        return fine.mesh().refinement().orElseThrow();
    }

    /** The splitting whose rows of R hold this weight on both halves of a coarse edge, signed by direction. */
    Splitting pairs(double weight) {
        double[] weights = new double[rows.length];
        double[] shares = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            weights[i] = signs[i] * weight;
            shares[i] = signs[i] / (2 * weight);
        }
        return Splitting.of(coarseRows.length, parent, weights, shares);
    }

    /** The splitting that keeps, of each pair, the edge that comes first in the mesh. */
    Splitting firstHalves() {
        int[] first = Indices.filled(coarseRows.length, Integer.MAX_VALUE);
        for (int i : Indices.where(rows.length, k -> parent[k] >= 0)) {
            first[parent[i]] = Math.min(first[parent[i]], rows[i]);
        }
        int[] kept = new int[rows.length];
        double[] weights = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            kept[i] = parent[i] >= 0 && first[parent[i]] == rows[i] ? parent[i] : -1;
            weights[i] = signs[i];
        }
        return Splitting.of(coarseRows.length, kept, weights, weights);
    }

    /** A prolongation between the two spaces, as one between the two levels. */
    CsrMatrix inLevelNumbering(CsrMatrix prolongation) {
        return prolongation.select(rows, coarseRows);
    }

    CsrMatrix coarseGradient() {
        return coarse.gradient().selectRows(coarseRows);
    }
}
