package org.curlew.hcurl.agglomeration;

import java.util.Arrays;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * The coarse edges. An edge is exterior if it has different agglomerates on its two sides; a node is coarse if its count
 * of exterior edges is neither 0 nor 2; and each chain of exterior edges between coarse nodes is one coarse edge.
 */
final class Chains {
    private static final int NO_CHAIN = -1;

    private final EdgeLevel level;
    private final Faces faces;
    private final Agglomerates agglomerates;
    private final int[] exterior;
    private final int[] coarseNode;
    // The sum of a node's exterior edges: where there are two, one gives the other.
    private final int[] edgeSum;
    private final int coarseNodeCount;
    private final int[] chainOf;
    private final double[] signs;
    private final int[] firstEdges;
    private final int[] tails;
    private final int[] heads;
    private int count;

    Chains(EdgeLevel level, Faces faces, Agglomerates agglomerates) {
        this.level = level;
        this.faces = faces;
        this.agglomerates = agglomerates;
        int[] sides = faces.sides();
        exterior = Indices.where(
                level.edgeCount(), e -> agglomerates.of(sides[2 * e]) != agglomerates.of(sides[2 * e + 1]));
        int[] degree = new int[level.nodeCount() + 1];
        edgeSum = new int[level.nodeCount() + 1];
        for (int e : exterior) {
            degree[level.tail(e)]++;
            degree[level.head(e)]++;
            edgeSum[level.tail(e)] += e;
            edgeSum[level.head(e)] += e;
        }
        int[] joints = Indices.where(level.nodeCount(), node -> degree[node] != 0 && degree[node] != 2);
        coarseNodeCount = joints.length;
        coarseNode = Indices.positions(joints, level.nodeCount() + 1);
        coarseNode[level.ground()] = coarseNodeCount;
        chainOf = Indices.filled(level.edgeCount(), NO_CHAIN);
        signs = new double[level.edgeCount()];
        firstEdges = new int[exterior.length];
        tails = new int[exterior.length];
        heads = new int[exterior.length];
        for (int e : exterior) {
            if (chainOf[e] == NO_CHAIN) {
                chainOf[e] = count;
                signs[e] = 1;
                firstEdges[count] = e;
                heads[count] = follow(e, level.head(e), 1);
                tails[count] = follow(e, level.tail(e), -1);
                count++;
            }
        }
    }

    /** Walks on from an end of a chain's first edge, and returns the coarse node reached; the ground for a ring. */
    private int follow(int first, int from, int direction) {
        int edge = first;
        int node = from;
        while (coarseNode[node] < 0) {
            edge = edgeSum[node] - edge;
            if (chainOf[edge] != NO_CHAIN) {
                return coarseNodeCount;
            }
            chainOf[edge] = count;
            signs[edge] = level.tail(edge) == node ? direction : -direction;
            node = level.otherEnd(edge, node);
        }
        return coarseNode[node];
    }

    /**
     * R sums a chain's edges with their signs. Q shares a coarse value among them as a voltage drops over resistors in
     * series, the conductance of an edge being the smaller diagonal entry of G'AG at its ends: that follows jumps in beta.
     */
    Splitting splitting() {
        double[] conductance = Arrays.copyOf(level.nodalDiagonal(), level.nodeCount() + 1);
        double largest = Double.MIN_NORMAL;
        for (double value : conductance) {
            largest = Math.max(largest, value);
        }
        conductance[level.ground()] = largest;
        double[] shares = new double[level.edgeCount()];
        double[] totals = new double[count];
        for (int e : exterior) {
            double relative = Math.min(conductance[level.tail(e)], conductance[level.head(e)]) / largest;
            shares[e] = faces.lengths()[e] / Math.max(relative, Math.ulp(1.0));
            totals[chainOf[e]] += shares[e];
        }
        for (int e : exterior) {
            shares[e] *= signs[e] / totals[chainOf[e]];
        }
        return Splitting.of(count, chainOf, signs, shares);
    }

    CsrMatrix coarseGradient() {
        return EdgeLevel.incidence(Arrays.copyOf(tails, count), Arrays.copyOf(heads, count), coarseNodeCount);
    }

    /** The agglomerates as the next level's faces; lengths add along a chain. */
    Faces coarseFaces() {
        int[] sides = new int[2 * count];
        Arrays.setAll(sides, place -> agglomerates.of(faces.sides()[2 * firstEdges[place >> 1] + (place & 1)]));
        int[] lengths = new int[count];
        for (int e : exterior) {
            lengths[chainOf[e]] += faces.lengths()[e];
        }
        return new Faces(agglomerates.count(), sides, lengths);
    }
}
