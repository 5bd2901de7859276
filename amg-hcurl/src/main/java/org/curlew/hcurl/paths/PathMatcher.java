package org.curlew.hcurl.paths;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.curlew.sparse.CsrMatrix;
import org.jgrapht.alg.matching.GreedyMaximumCardinalityMatching;
import org.jgrapht.alg.matching.HopcroftKarpMaximumCardinalityBipartiteMatching;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;

/**
 * Chooses the paths that become coarse edges. No middle node may be used twice, or the commuting relation is lost. The
 * built-in matchers also join no pair of coarse nodes twice, so their choice is a matching in the bipartite graph of
 * coarse pairs and middle nodes, which JGraphT computes. For example, to allow a pair any number of paths:
 *
 * <pre>{@code
 * PathMatcher everyMiddle = (graph, candidates) -> {
 *     Set<Integer> used = new HashSet<>();
 *     return candidates.stream().filter(path -> used.add(path.middle())).toList();
 * };
 * }</pre>
 */
@FunctionalInterface
public interface PathMatcher {
    /**
     * Returns some of the candidates, in any order.
     *
     * @param graph the level's nodes
     * @param candidates every path from a coarse node through a fine one to another coarse one, ordered by
     *     {@code from}, {@code to} and {@code middle}; read-only
     */
    List<EdgePath> match(NodalGraph graph, List<EdgePath> candidates);

    /** The paper's rule: takes each candidate in turn unless its pair or its middle node is taken. Linear time. */
    static PathMatcher greedy() {
        return (graph, candidates) -> CandidateGraph.match(
                candidates,
                graph.nodeCount(),
                path -> 1,
                (paths, pairs, middles) -> new GreedyMaximumCardinalityMatching<>(paths, false));
    }

    /** As many paths as possible, by the algorithm of Hopcroft and Karp, in O(m &radic;n) time. */
    static PathMatcher maximumCardinality() {
        return (graph, candidates) -> CandidateGraph.match(
                candidates, graph.nodeCount(), path -> 1, HopcroftKarpMaximumCardinalityBipartiteMatching::new);
    }

    /**
     * {@link #maximumWeight(ToDoubleBiFunction)} that prefers stiff paths: the weight is 1 / (1/a + 1/b), with a and b
     * the diagonal entries of A for the two edges.
     */
    static PathMatcher maximumWeight() {
        return maximumWeight((graph, path) -> {
            CsrMatrix a = graph.level().matrix();
            return 1
                    / (1 / a.get(path.firstEdge(), path.firstEdge()) + 1 / a.get(path.secondEdge(), path.secondEdge()));
        });
    }

    /**
     * The paths of the largest total weight, by shortest augmenting paths in exact arithmetic. It takes O(n (m + n log
     * n)) time at worst, and far less where few candidates compete.
     *
     * @param weight a finite weight for each candidate; one whose weight is negative is never taken
     */
    static PathMatcher maximumWeight(ToDoubleBiFunction<NodalGraph, EdgePath> weight) {
        return (graph, candidates) -> CandidateGraph.match(
                candidates,
                graph.nodeCount(),
                path -> weight.applyAsDouble(graph, path),
                MaximumWeightBipartiteMatching::new);
    }
}
