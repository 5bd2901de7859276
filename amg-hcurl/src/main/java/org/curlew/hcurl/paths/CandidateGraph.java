package org.curlew.hcurl.paths;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.MatchingAlgorithm;
import org.jgrapht.graph.WeightedMultigraph;

/**
 * The candidate paths as a bipartite graph. Its edge e is candidate e, and joins that path's coarse pair to its middle
 * node. A pair has the number of its first candidate, and the nodes come after all of those.
 */
final class CandidateGraph {
    /** One of JGraphT's algorithms for bipartite graphs. */
    interface Algorithm {
        MatchingAlgorithm<Integer, Integer> on(Graph<Integer, Integer> graph, Set<Integer> pairs, Set<Integer> middles);
    }

    private CandidateGraph() {}

    static List<EdgePath> match(
            List<EdgePath> candidates, int nodeCount, ToDoubleFunction<EdgePath> weight, Algorithm algorithm) {
        Graph<Integer, Integer> graph = new WeightedMultigraph<>(null, null);
        Set<Integer> pairs = new LinkedHashSet<>();
        Set<Integer> middles = new LinkedHashSet<>();
        // The greedy matching visits the vertices as they were added, and must start from the pairs.
        IntStream.range(0, candidates.size())
                .filter(e -> e == 0 || !candidates.get(e).hasEndsOf(candidates.get(e - 1)))
                .forEach(pairs::add);
        IntStream.range(0, nodeCount).forEach(node -> middles.add(candidates.size() + node));
        pairs.forEach(graph::addVertex);
        middles.forEach(graph::addVertex);
        int pair = 0;
        for (int e = 0; e < candidates.size(); e++) {
            EdgePath path = candidates.get(e);
            pair = pairs.contains(e) ? e : pair;
            graph.addEdge(pair, candidates.size() + path.middle(), e);
            graph.setEdgeWeight(e, finite(weight.applyAsDouble(path), path));
        }
        // JGraphT returns a set in no fixed order.
        return algorithm.on(graph, pairs, middles).getMatching().getEdges().stream()
                .sorted()
                .map(candidates::get)
                .toList();
    }

    private static double finite(double weight, EdgePath path) {
        if (!Double.isFinite(weight)) {
            throw new InputException("the path through node " + (path.middle() + 1) + " has the weight " + weight
                    + "; give every path a finite weight");
        }
        return weight;
    }
}
