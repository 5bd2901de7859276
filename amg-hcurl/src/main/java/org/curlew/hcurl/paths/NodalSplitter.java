package org.curlew.hcurl.paths;

import java.util.function.Function;
import org.curlew.sparse.CsrMatrix;

/**
 * Chooses the coarse nodes of a level. Coarse edges are paths of two edges between them, so a good choice leaves
 * exactly one fine node between nearby coarse ones. For example, to visit the nodes from the last to the first:
 *
 * <pre>{@code
 * NodalSplitter backwards = graph -> {
 *     boolean[] coarse = new boolean[graph.nodeCount()];
 *     for (int node = graph.nodeCount() - 1; node >= 0; node--) {
 *         int i = node;
 *         coarse[i] = Arrays.stream(graph.edgesAt(i)).noneMatch(edge -> coarse[graph.otherEnd(edge, i)]);
 *     }
 *     return coarse;
 * };
 * }</pre>
 */
@FunctionalInterface
public interface NodalSplitter {
    /** For each node of the graph, whether it is coarse. Boundary nodes count as coarse whatever is returned. */
    boolean[] coarseNodes(NodalGraph graph);

    /** The paper's Algorithm 2: {@link #greedy} on the pattern of G~'AG~, with the entries that cancel. */
    static NodalSplitter structural() {
        return greedy(NodalGraph::neighbours);
    }

    /**
     * {@link #greedy} on G~'s own edges. It keeps more nodes on the coarse levels of an unstructured triangle mesh, but
     * fails on quadrilaterals, where it makes opposite corners of a cell coarse.
     */
    static NodalSplitter byEdges() {
        return greedy(NodalGraph::adjacency);
    }

    /**
     * Makes the boundary nodes coarse and their neighbours fine. Then each node that is still undecided, in ascending
     * order, becomes coarse and its neighbours fine.
     *
     * @param neighbours gives a square matrix whose row i stores the neighbours of node i
     */
    static NodalSplitter greedy(Function<NodalGraph, CsrMatrix> neighbours) {
        return graph -> PaperAlgorithms.nodalCF(graph, neighbours.apply(graph));
    }

    /**
     * The first pass of Ruge and Stueben on G~'AG~: the next coarse node is the one with the most strong neighbours
     * that are already fine. It makes fine its strong neighbours, and those with which it shares an edge. So the coarse
     * nodes grow as a front, and depend little on the numbering.
     *
     * @param threshold from 0 to 1; a coupling is strong if it reaches this share of the largest in its row; usually 0.25
     */
    static NodalSplitter byStrength(double threshold) {
        return new StrengthSplitter(threshold);
    }

    /**
     * Compatible relaxation on G'AG: Gauss-Seidel on the fine nodes, with the coarse ones held at zero. Where the error
     * stays large, independent nodes become coarse, until relaxation is fast enough or no node is left that has no
     * coarse neighbour.
     *
     * @param sweeps the sweeps of each trial, at least 1; usually 4
     * @param targetRate between 0 and 1: the reduction by the last sweep that is fast enough, usually 0.2. A higher rate gives fewer
     *     coarse nodes and larger interior blocks.
     */
    static NodalSplitter byCompatibleRelaxation(int sweeps, double targetRate) {
        return new RelaxationSplitter(sweeps, targetRate);
    }
}
