package org.curlew.hcurl.paths;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The paper's future work: coarse nodes further apart, and paths of any length between them.
 *
 * <p>Each fine node lies nearest to one coarse node, and two coarse nodes want a path if their territories touch. Paths are
 * chosen in rounds, the shortest first. A candidate is a shortest way between such a pair through nodes that are still free, and
 * the {@link PathMatcher} matches pairs to middle nodes as it does for two edges. A matched path that meets an earlier one waits for the
 * next round.
 */
final class LongPaths {
    private static final int NONE = -1;

    private final NodalGraph graph;
    private final boolean[] coarse;
    // The coarse nodes, and those inside a path.
    private final boolean[] taken;
    private final LongHashSet wanted = new LongHashSet();
    private final List<CoarsePath> paths = new ArrayList<>();

    /** How a search reached a node: from which coarse node, by how many edges, and the last of them. */
    private record Arm(
            int source, int length, int edge, @Nullable Arm before) {}

    private LongPaths(NodalGraph graph, boolean[] coarse) {
        this.graph = graph;
        this.coarse = coarse;
        taken = coarse.clone();
    }

    /** The paths between coarse nodes that lie at least so many edges apart. */
    static List<CoarsePath> between(NodalGraph graph, boolean[] coarse, int distance, PathMatcher matcher) {
        return new LongPaths(graph, coarse).choose(matcher, 2 * distance);
    }

    /** Coarse nodes at that distance, of which the preferred come first. */
    static boolean[] spreadOut(NodalGraph graph, boolean[] preferred, int distance) {
        CsrMatrix adjacent = graph.adjacency();
        CsrMatrix near = adjacent;
        for (int reach = 2; reach < distance; reach++) {
            near = near.times(adjacent);
        }
        boolean[] coarse = new boolean[preferred.length];
        boolean[] decided = new boolean[preferred.length];
        for (int node : Indices.where(preferred.length, graph::isBoundary)) {
            PaperAlgorithms.makeCoarse(node, near, coarse, decided);
        }
        for (boolean first : new boolean[] {true, false}) {
            for (int node = 0; node < preferred.length; node++) {
                if (!decided[node] && preferred[node] == first) {
                    PaperAlgorithms.makeCoarse(node, near, coarse, decided);
                }
            }
        }
        return coarse;
    }

    private List<CoarsePath> choose(PathMatcher matcher, int longest) {
        findTouchingTerritories();
        for (int length = 2; length <= longest; length++) {
            for (int before = NONE; before < paths.size(); ) {
                before = paths.size();
                Map<EdgePath, CoarsePath> candidates = candidates(length);
                List<EdgePath> middles = List.copyOf(candidates.keySet());
                PaperAlgorithms.checked(matcher.match(graph, middles), middles, graph)
                        .forEach(middle -> takeIfFree(Objects.requireNonNull(candidates.get(middle))));
            }
        }
        paths.sort(Comparator.comparingInt(CoarsePath::from).thenComparingInt(CoarsePath::to));
        return paths;
    }

    private void findTouchingTerritories() {
        int[] owner = Indices.filled(coarse.length, NONE);
        Deque<Integer> queue = new ArrayDeque<>();
        for (int node : Indices.where(coarse)) {
            owner[node] = node;
            queue.add(node);
        }
        while (!queue.isEmpty()) {
            int node = queue.remove();
            for (int edge : graph.edgesAt(node)) {
                int other = graph.otherEnd(edge, node);
                if (owner[other] == NONE) {
                    owner[other] = owner[node];
                    queue.add(other);
                } else if (owner[node] != owner[other] && !graph.isBoundary(Math.min(owner[node], owner[other]))) {
                    wanted.add(pair(owner[node], owner[other]));
                }
            }
        }
    }

    /** The free paths of one length between pairs that want one, each known by the two edges at its middle node. */
    private Map<EdgePath, CoarsePath> candidates(int length) {
        Map<Integer, List<Arm>> armsAt = new HashMap<>();
        for (int source : Indices.where(coarse)) {
            search(source, (length + 1) / 2)
                    .forEach((node, arm) -> armsAt.computeIfAbsent(node, key -> new ArrayList<>())
                            .add(arm));
        }
        Map<EdgePath, CoarsePath> found = new TreeMap<>(PaperAlgorithms.PAPER_ORDER);
        armsAt.forEach((middle, arms) -> {
            for (Arm in : arms) {
                for (Arm out : arms) {
                    if (in.length == length / 2
                            && in.length + out.length == length
                            && in.source < out.source
                            && wanted.contains(pair(in.source, out.source))) {
                        found.put(new EdgePath(in.source, middle, out.source, in.edge, out.edge), joined(in, out));
                    }
                }
            }
        });
        return found;
    }

    /** The free nodes within so many edges of a coarse one, by breadth first. */
    private Map<Integer, Arm> search(int source, int reach) {
        Map<Integer, Arm> reached = new HashMap<>();
        Deque<Integer> queue = new ArrayDeque<>(List.of(source));
        while (!queue.isEmpty()) {
            int node = queue.remove();
            Arm arm = reached.get(node);
            int length = arm == null ? 1 : arm.length + 1;
            for (int edge : length > reach ? new int[0] : graph.edgesAt(node)) {
                int other = graph.otherEnd(edge, node);
                if (!taken[other] && reached.putIfAbsent(other, new Arm(source, length, edge, arm)) == null) {
                    queue.add(other);
                }
            }
        }
        return reached;
    }

    private static CoarsePath joined(Arm in, Arm out) {
        int[] edges = new int[in.length + out.length];
        for (Arm arm = in; arm != null; arm = arm.before) {
            edges[arm.length - 1] = arm.edge;
        }
        for (Arm arm = out; arm != null; arm = arm.before) {
            edges[edges.length - arm.length] = arm.edge;
        }
        return new CoarsePath(in.source, out.source, edges);
    }

    private void takeIfFree(CoarsePath path) {
        int[] inner = new int[path.edges().length - 1];
        for (int k = 0; k < inner.length; k++) {
            inner[k] = graph.otherEnd(path.edges()[k], k == 0 ? path.from() : inner[k - 1]);
        }
        if (Arrays.stream(inner).filter(node -> !taken[node]).distinct().count() == inner.length) {
            Arrays.stream(inner).forEach(node -> taken[node] = true);
            wanted.remove(pair(path.from(), path.to()));
            paths.add(path);
        }
    }

    private static long pair(int one, int other) {
        return (long) Math.min(one, other) << Integer.SIZE | Math.max(one, other);
    }
}
