package org.curlew.mpi.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** Coordinates for a graph that has none: the differences of the distances to four nodes that lie far apart. */
public final class Landmarks {
    private static final int COUNT = 4;
    // Parts beyond so many are cut by their nodes' numbers.
    private static final int MOST_PARTS = 8;
    private static final long UNREACHED = Long.MAX_VALUE;
    private static final int SHORTEST = 4;
    private static final int LONGEST = 128;

    private final Graph graph;
    private final Communicator communicator;
    private final Groups stars;
    private final int[] lengths;

    private Landmarks(Graph graph) {
        this.graph = graph;
        communicator = graph.communicator();
        stars = Groups.byLabel(graph.ends(), graph.nodes().length);
        // In a stretched cell, an edge's diagonal entry falls with the square of its length.
        lengths = Arrays.stream(graph.strengths())
                .mapToInt(strength -> (int) Math.min(LONGEST, SHORTEST / Math.sqrt(strength)))
                .toArray();
    }

    /** One array for each of six axes. */
    public static double[][] axes(Graph graph) {
        var landmarks = new Landmarks(graph);
        long[] nearest = landmarks.distances(new long[graph.nodes().length]);
        List<long[]> distances = new ArrayList<>();
        List<double[]> axes = new ArrayList<>();
        for (int k = 0; k < COUNT; k++) {
            long[] next = landmarks.distances(nearest);
            distances.forEach(other -> axes.add(Tabulate.doubles(next.length, node -> next[node] - other[node])));
            distances.add(next);
            Arrays.setAll(nearest, node -> distances.size() == 1 ? next[node] : Math.min(nearest[node], next[node]));
        }
        axes.set(0, Arrays.stream(distances.get(0)).asDoubleStream().toArray());
        return axes.toArray(double[][]::new);
    }

    /** The distances from the node with the highest merit. Each further part of the graph starts where the last one ended. */
    private long[] distances(long[] merit) {
        long[] distances = Tabulate.longs(merit.length, node -> UNREACHED);
        long reach = 0;
        for (int part = 0; part < MOST_PARTS; part++) {
            int[] open = Indices.where(merit.length, node -> distances[node] == UNREACHED);
            double best = communicator.max(
                    Arrays.stream(open).mapToDouble(node -> merit[node]).max().orElse(-1));
            if (best < 0) {
                break;
            }
            OptionalInt own = Arrays.stream(open)
                    .filter(node -> merit[node] == (long) best)
                    .findFirst();
            if (communicator.min(own.isPresent() ? communicator.rank() : communicator.count()) == communicator.rank()) {
                distances[own.orElseThrow()] = reach;
            }
            spread(
                    distances,
                    own.stream().filter(node -> distances[node] != UNREACHED).toArray());
            reach = (long) communicator.max((double) Arrays.stream(distances)
                    .filter(distance -> distance != UNREACHED)
                    .max()
                    .orElse(0));
        }
        long beyond = reach;
        Arrays.setAll(
                distances,
                node -> distances[node] == UNREACHED ? beyond + graph.nodes()[node] % (beyond + 1) : distances[node]);
        return distances;
    }

    private void spread(long[] distances, int[] sources) {
        int[] changed = sources;
        while (communicator.any(changed.length > 0)) {
            relax(distances, changed);
            long[] before = distances.clone();
            graph.agree(distances, Math::min, UNREACHED);
            changed = Indices.where(before.length, node -> distances[node] < before[node]);
        }
    }

    private void relax(long[] distances, int[] changed) {
        int[] queue = Arrays.copyOf(changed, distances.length + 1);
        boolean[] queued = new boolean[distances.length];
        Arrays.stream(changed).forEach(node -> queued[node] = true);
        for (int head = 0, tail = changed.length; head != tail; head = (head + 1) % queue.length) {
            int node = queue[head];
            queued[node] = false;
            for (int k = stars.start(node); k < stars.end(node); k++) {
                int other = graph.ends()[stars.member(k) ^ 1];
                long distance = distances[node] + lengths[stars.member(k) >> 1];
                if (other >= 0 && distance < distances[other]) {
                    distances[other] = distance;
                    if (!queued[other]) {
                        queued[other] = true;
                        queue[tail] = other;
                        tail = (tail + 1) % queue.length;
                    }
                }
            }
        }
    }
}
