package org.curlew.hcurl.agglomeration.steps;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * The coarse edges. An edge is exterior if it has different agglomerates on its two sides; a node is coarse if its count
 * of exterior edges is neither 0 nor 2; and each chain of exterior edges between coarse nodes is one coarse edge.
 */
public final class Chains {
    /** Both ends of a chain that meets no coarse node. */
    public static final int RING = -1;

    private static final int NO_CHAIN = -1;

    private final EdgeLevel level;
    private final int[] lengths;
    private final int[] exterior;
    private final int[] coarseNode;
    // The sum of a node's exterior edges: where there are two, one gives the other.
    private final int[] edgeSum;
    private final int coarseNodeCount;
    private final int[] chainOf;
    private final double[] signs;
    private final int[] firstEdges;
    private final int[] ends;
    private int count;

    /** The chains of the given edges, which also end at any node that is chosen. */
    public Chains(EdgeLevel level, int[] lengths, int[] exterior, IntPredicate chosen) {
        this.level = level;
        this.lengths = lengths;
        this.exterior = exterior;
        int[] degree = new int[level.nodeCount() + 1];
        edgeSum = new int[level.nodeCount() + 1];
        for (int e : exterior) {
            degree[level.tail(e)]++;
            degree[level.head(e)]++;
            edgeSum[level.tail(e)] += e;
            edgeSum[level.head(e)] += e;
        }
        int[] joints =
                Indices.where(level.nodeCount(), node -> degree[node] != 0 && (degree[node] != 2 || chosen.test(node)));
        coarseNodeCount = joints.length;
        coarseNode = Indices.positions(joints, level.nodeCount() + 1);
        coarseNode[level.ground()] = coarseNodeCount;
        chainOf = Indices.filled(level.edgeCount(), NO_CHAIN);
        signs = new double[level.edgeCount()];
        firstEdges = new int[exterior.length];
        ends = new int[2 * exterior.length];
        for (int e : exterior) {
            if (chainOf[e] == NO_CHAIN) {
                chainOf[e] = count;
                signs[e] = 1;
                firstEdges[count] = e;
                ends[2 * count + 1] = follow(2 * e + 1, 1);
                ends[2 * count] = follow(2 * e, -1);
                count++;
            }
        }
    }

    /** Walks on from an end of a chain's first edge, and returns the end at a coarse node. */
    private int follow(int start, int direction) {
        int end = start;
        for (int node = nodeAt(end); coarseNode[node] < 0; node = nodeAt(end)) {
            int edge = edgeSum[node] - (end >> 1);
            if (chainOf[edge] != NO_CHAIN) {
                return RING;
            }
            boolean forwards = level.tail(edge) == node;
            chainOf[edge] = count;
            signs[edge] = forwards ? direction : -direction;
            end = 2 * edge + (forwards ? 1 : 0);
        }
        return end;
    }

    private int nodeAt(int end) {
        return end == RING ? level.ground() : (end & 1) == 0 ? level.tail(end >> 1) : level.head(end >> 1);
    }

    public int count() {
        return count;
    }

    public int firstEdge(int chain) {
        return firstEdges[chain];
    }

    /** Where a chain has its tail (side 0) or head (side 1): twice a fine edge, plus 1 at that edge's head; or {@link #RING}. */
    public int end(int chain, int side) {
        return ends[2 * chain + side];
    }

    /**
     * R sums a chain's edges with their signs. Q shares a coarse value among them as a voltage drops over resistors in
     * series, the conductance of an edge being the smaller diagonal entry of G'AG at its ends: that follows jumps in beta.
     */
    public Splitting splitting() {
        double[] conductance = Arrays.copyOf(level.nodalDiagonal(), level.nodeCount() + 1);
        double largest = Arrays.stream(conductance).reduce(Double.MIN_NORMAL, Math::max);
        conductance[level.ground()] = largest;
        double[] shares = new double[level.edgeCount()];
        double[] totals = new double[count];
        for (int e : exterior) {
            double relative = Math.min(conductance[level.tail(e)], conductance[level.head(e)]) / largest;
            shares[e] = lengths[e] / Math.max(relative, Math.ulp(1.0));
            totals[chainOf[e]] += shares[e];
        }
        for (int e : exterior) {
            shares[e] *= signs[e] / totals[chainOf[e]];
        }
        return Splitting.of(count, chainOf, signs, shares);
    }

    CsrMatrix coarseGradient() {
        int[][] nodes = new int[2][count];
        for (int k = 0; k < 2 * count; k++) {
            nodes[k & 1][k >> 1] = coarseNode[nodeAt(ends[k])];
        }
        return EdgeLevel.incidence(nodes[0], nodes[1], coarseNodeCount);
    }

    /** Lengths add along a chain. */
    public int[] coarseLengths() {
        int[] sums = new int[count];
        for (int e : exterior) {
            sums[chainOf[e]] += lengths[e];
        }
        return sums;
    }
}
