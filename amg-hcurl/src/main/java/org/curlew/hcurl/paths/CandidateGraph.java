package org.curlew.hcurl.paths;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.indices.Groups;
import org.jgrapht.GraphType;
import org.jgrapht.alg.interfaces.MatchingAlgorithm;
import org.jgrapht.graph.AbstractGraph;
import org.jgrapht.graph.DefaultGraphType;
import org.jspecify.annotations.Nullable;

/**
 * The candidate paths as a read-only JGraphT graph over arrays. Its vertices are the coarse pairs, in the order of the
 * candidates, and then the nodes; its edge e is candidate e, and joins that path's pair to its middle node.
 */
final class CandidateGraph extends AbstractGraph<Integer, Integer> {
    private final List<EdgePath> candidates;
    private final ToDoubleFunction<EdgePath> weight;
    private final int[] pairOf;
    private final Groups byPair;
    private final Groups byMiddle;

    CandidateGraph(List<EdgePath> candidates, int nodeCount, ToDoubleFunction<EdgePath> weight) {
        this.candidates = candidates;
        this.weight = weight;
        pairOf = new int[candidates.size()];
        for (int e = 1; e < pairOf.length; e++) {
            EdgePath path = candidates.get(e);
            EdgePath before = candidates.get(e - 1);
            pairOf[e] = pairOf[e - 1] + (path.from() == before.from() && path.to() == before.to() ? 0 : 1);
        }
        byPair = Groups.byLabel(pairOf, pairOf.length == 0 ? 0 : pairOf[pairOf.length - 1] + 1);
        byMiddle = Groups.byLabel(candidates.stream().mapToInt(EdgePath::middle).toArray(), nodeCount);
    }

    Set<Integer> pairs() {
        return range(0, byPair.count());
    }

    Set<Integer> middles() {
        return range(byPair.count(), byPair.count() + byMiddle.count());
    }

    /** Runs an algorithm that was set up on this graph. JGraphT returns a set in no fixed order, so it is sorted. */
    List<EdgePath> paths(MatchingAlgorithm<Integer, Integer> algorithm) {
        return algorithm.getMatching().getEdges().stream()
                .sorted()
                .map(candidates::get)
                .toList();
    }

    @Override
    public Set<Integer> vertexSet() {
        return range(0, byPair.count() + byMiddle.count());
    }

    @Override
    public Set<Integer> edgeSet() {
        return range(0, pairOf.length);
    }

    @Override
    public Set<Integer> edgesOf(Integer vertex) {
        boolean isPair = vertex < byPair.count();
        Groups groups = isPair ? byPair : byMiddle;
        int group = isPair ? vertex : vertex - byPair.count();
        return new View(
                groups.start(group),
                groups.end(group),
                groups::member,
                e -> containsEdge(e) && vertex.equals(isPair ? getEdgeSource(e) : getEdgeTarget(e)));
    }

    @Override
    public Integer getEdgeSource(Integer edge) {
        return pairOf[edge];
    }

    @Override
    public Integer getEdgeTarget(Integer edge) {
        return byPair.count() + candidates.get(edge).middle();
    }

    @Override
    public double getEdgeWeight(Integer edge) {
        double value = weight.applyAsDouble(candidates.get(edge));
        if (!Double.isFinite(value)) {
            throw new InputException(
                    "the path through node " + (candidates.get(edge).middle() + 1) + " has the weight " + value
                            + "; give every path a finite weight");
        }
        return value;
    }

    @Override
    public Set<Integer> getAllEdges(Integer source, Integer target) {
        Set<Integer> edges = new LinkedHashSet<>(edgesOf(source));
        edges.removeIf(edge -> source.equals(target) || !edgesOf(target).contains(edge));
        return edges;
    }

    @Override
    public @Nullable Integer getEdge(Integer source, Integer target) {
        return getAllEdges(source, target).stream().findFirst().orElse(null);
    }

    @Override
    public GraphType getType() {
        return DefaultGraphType.simple().asWeighted().asUnmodifiable();
    }

    @Override
    public boolean containsEdge(Integer edge) {
        return edgeSet().contains(edge);
    }

    @Override
    public boolean containsVertex(Integer vertex) {
        return vertexSet().contains(vertex);
    }

    @Override
    public int degreeOf(Integer vertex) {
        return edgesOf(vertex).size();
    }

    @Override
    public int inDegreeOf(Integer vertex) {
        return degreeOf(vertex);
    }

    @Override
    public int outDegreeOf(Integer vertex) {
        return degreeOf(vertex);
    }

    @Override
    public Set<Integer> incomingEdgesOf(Integer vertex) {
        return edgesOf(vertex);
    }

    @Override
    public Set<Integer> outgoingEdgesOf(Integer vertex) {
        return edgesOf(vertex);
    }

    @Override
    public @Nullable Supplier<Integer> getVertexSupplier() {
        return null;
    }

    @Override
    public @Nullable Supplier<Integer> getEdgeSupplier() {
        return null;
    }

    @Override
    public Integer addEdge(Integer source, Integer target) {
        throw readOnly();
    }

    @Override
    public boolean addEdge(Integer source, Integer target, Integer edge) {
        throw readOnly();
    }

    @Override
    public Integer addVertex() {
        throw readOnly();
    }

    @Override
    public boolean addVertex(Integer vertex) {
        throw readOnly();
    }

    @Override
    public Integer removeEdge(Integer source, Integer target) {
        throw readOnly();
    }

    @Override
    public boolean removeEdge(Integer edge) {
        throw readOnly();
    }

    @Override
    public boolean removeVertex(Integer vertex) {
        throw readOnly();
    }

    @Override
    public void setEdgeWeight(Integer edge, double value) {
        throw readOnly();
    }

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("the graph of candidate paths is read-only");
    }

    private static Set<Integer> range(int from, int to) {
        return new View(from, to, k -> k, k -> from <= k && k < to);
    }

    /** The items at a stretch of positions, as a set. */
    private static final class View extends AbstractSet<Integer> {
        private final int from;
        private final int to;
        private final IntUnaryOperator item;
        private final IntPredicate holds;

        View(int from, int to, IntUnaryOperator item, IntPredicate holds) {
            this.from = from;
            this.to = to;
            this.item = item;
            this.holds = holds;
        }

        @Override
        public Iterator<Integer> iterator() {
            return IntStream.range(from, to).map(item).iterator();
        }

        @Override
        public int size() {
            return to - from;
        }

        @Override
        public boolean contains(Object other) {
            return other instanceof Integer value && holds.test(value);
        }
    }
}
