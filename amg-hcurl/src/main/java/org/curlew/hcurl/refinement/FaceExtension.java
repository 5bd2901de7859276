package org.curlew.hcurl.refinement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.Refinement;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/**
 * The first stage of Ref in 3D: extends a coarse field from the coarse edges into the coarse faces.
 *
 * <p>The circulations c round the four parts of a face must add up to the circulation round the whole. The sum of
 * {@code w c^2} is least if each part takes a share in proportion to 1/w, its permeance. The geometric prolongation
 * gives each a quarter, so the result is that plus a multiple of the whole circulation on each edge inside the face. A
 * gradient has none, and stays exactly a gradient. In a quadrilateral the corrections could also move the potential of
 * the centre; they are chosen not to.
 */
final class FaceExtension {
    private final EdgeSpace fine;
    private final EdgeSpace coarse;
    private final Mesh mesh;
    private final Refinement refinement;
    private final double[] permeances;
    private final int[] fineNodeOfNode;
    private final int[] midpointOfEdge;
    private final Groups partsOfFace;

    /** Takes mu in each cell of the fine mesh. */
    FaceExtension(MeshLevel level, double[] mu) {
        fine = level.fine();
        coarse = level.coarse();
        mesh = fine.mesh();
        refinement = level.refinement();
        permeances = permeances(mesh, mu);
        fineNodeOfNode = new int[coarse.mesh().nodeCount()];
        midpointOfEdge = new int[coarse.mesh().edgeCount()];
        CsrMatrix phi = refinement.nodalProlongation();
        for (int node = 0; node < mesh.nodeCount(); node++) {
            int at = phi.rowStart(node);
            if (phi.rowLength(node) == 1) {
                fineNodeOfNode[phi.column(at)] = node;
            } else if (phi.rowLength(node) == 2) {
                midpointOfEdge[coarse.mesh().edgeBetween(phi.column(at), phi.column(at + 1))] = node;
            }
        }
        int[] parentFace = new int[mesh.facetCount()];
        Arrays.setAll(parentFace, this::parentFace);
        partsOfFace = Groups.byLabel(parentFace, coarse.mesh().facetCount());
    }

    /** For each face, 1/w, where w is the sum of 1/mu over its cells. */
    private static double[] permeances(Mesh mesh, double[] mu) {
        double[] sums = new double[mesh.facetCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < mesh.cellType(cell).facetCount(); k++) {
                sums[mesh.cellFacet(cell, k)] += 1 / mu[cell];
            }
        }
        Arrays.setAll(sums, face -> 1 / sums[face]);
        return sums;
    }

    /** The mean of mu over each coarse cell's children. */
    static double[] coarseMu(Refinement refinement, double[] mu) {
        double[] means = new double[refinement.coarse().cellCount()];
        int[] children = new int[means.length];
        IntStream.range(0, mu.length).forEach(cell -> children[refinement.parentCell(cell)]++);
        for (int cell = 0; cell < mu.length; cell++) {
            means[refinement.parentCell(cell)] += mu[cell] / children[refinement.parentCell(cell)];
        }
        return means;
    }

    /** Whether each edge of the fine mesh lies in a coarse face, or on its rim. */
    boolean[] edgesInFaces() {
        boolean[] inFace = new boolean[mesh.edgeCount()];
        for (int part : partsOfFace.members()) {
            int[] nodes = mesh.facetNodes(part);
            for (int k = 0; k < nodes.length; k++) {
                inFace[mesh.edgeBetween(nodes[k], nodes[(k + 1) % nodes.length])] = true;
            }
        }
        return inFace;
    }

    /** A prolongation between the spaces whose rows are right for the edges in faces. */
    CsrMatrix prolongation() {
        var corrections = new Triplets(fine.size(), partsOfFace.count());
        for (int face = 0; face < partsOfFace.count(); face++) {
            addCorrections(face, corrections);
        }
        CsrMatrix coarseCurl = coarse.curl(Indices.identity(partsOfFace.count()));
        return fine.prolongationFrom(coarse).plus(1, corrections.toMatrix().times(coarseCurl));
    }

    private void addCorrections(int face, Triplets corrections) {
        int[] corners = coarse.mesh().facetNodes(face);
        int n = corners.length;
        int[] midpoints = new int[n];
        double[] excess = new double[n];
        for (int k = 0; k < n; k++) {
            midpoints[k] = midpointOfEdge[coarse.mesh().edgeBetween(corners[k], corners[(k + 1) % n])];
        }
        int[] parts = partsOfFace.membersOf(face);
        double wholePermeance =
                permeances[parts[0]] + permeances[parts[1]] + permeances[parts[2]] + permeances[parts[3]];
        int centre = -1;
        for (int part : parts) {
            int[] nodes = mesh.facetNodes(part);
            for (int i = 0; i < n; i++) {
                for (int k = 0; k < n; k++) {
                    if (nodes[i] == fineNodeOfNode[corners[k]]) {
                        excess[k] = permeances[part] / wholePermeance - 0.25;
                        centre = nodes[(i + 2) % n];
                    }
                }
            }
        }
        for (int k = 0; k < n; k++) {
            if (n == 3) {
                // The part at corner k has one inner edge.
                add(corrections, midpoints[k], midpoints[(k + 2) % 3], face, excess[k]);
            } else {
                // Spokes s with s[k] - s[k-1] = excess[k] and no sum.
                double spoke = (3 * excess[k] + 2 * excess[(k + 3) % 4] + excess[(k + 2) % 4]) / 4;
                add(corrections, midpoints[k], centre, face, spoke);
            }
        }
    }

    private void add(Triplets corrections, int from, int to, int face, double value) {
        int unknown = fine.unknown(mesh.edgeBetween(from, to));
        if (unknown >= 0 && value != 0) {
            corrections.add(unknown, face, from < to ? value : -value);
        }
    }

    /** The coarse face that a fine one is part of, or -1: it is the one whose corners make all of the part's nodes. */
    private int parentFace(int part) {
        Mesh coarseMesh = coarse.mesh();
        int cell = refinement.parentCell(mesh.facetCell(part, 0));
        int other = mesh.facetCell(part, 1);
        if (other >= 0 && refinement.parentCell(other) == cell) {
            return -1;
        }
        int[] nodes = mesh.facetNodes(part);
        for (int k = 0; ; k++) {
            int face = coarseMesh.cellFacet(cell, k);
            double weight = 0;
            for (int corner : coarseMesh.facetNodes(face)) {
                for (int node : nodes) {
                    weight += refinement.nodalProlongation().get(node, corner);
                }
            }
            if (weight == nodes.length) {
                return face;
            }
        }
    }
}
