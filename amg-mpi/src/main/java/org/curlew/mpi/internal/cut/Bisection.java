package org.curlew.mpi.internal.cut;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.curlew.sparse.indices.Indices;

/**
 * Recursive bisection of a graph that is spread over ranks. Each part is halved along every axis, and the cut through the weakest
 * edges wins. All copies of a node come to the same result, since only global counts and its own position decide.
 */
public final class Bisection {
    private static final int LEADING_BITS = 31;
    // The next two axes order the nodes of one plane.
    private static final int FURTHER_BITS = 12;
    private static final int DIGIT_BITS = 8;
    private static final int DIGITS = 1 << DIGIT_BITS;
    // What an edge costs to cut, beside its strength.
    private static final double MESSAGE = 0.05;
    private static final double UNITS = 1000;

    private final Graph graph;
    private final long[][] keys;
    private final int[] weights;
    // A part is named by its first rank.
    private final int[] parts;
    private final int[] widths;

    private Bisection(Graph graph, double[][] axes, int ranks) {
        this.graph = graph;
        parts = new int[graph.nodes().length];
        weights = new int[parts.length];
        Arrays.stream(graph.ends()).filter(node -> node >= 0).forEach(node -> weights[node]++);
        widths = new int[ranks];
        widths[0] = ranks;
        long[][] steps = Arrays.stream(axes).map(this::inSteps).toArray(long[][]::new);
        keys = new long[axes.length][parts.length];
        for (int axis = 0; axis < axes.length; axis++) {
            long[] own = steps[axis];
            long[] next = steps[(axis + 1) % axes.length];
            long[] last = steps[(axis + 2) % axes.length];
            int drop = LEADING_BITS + 1 - FURTHER_BITS;
            Arrays.setAll(
                    keys[axis],
                    node -> (own[node] << (2 * FURTHER_BITS))
                            | ((next[node] >> drop) << FURTHER_BITS)
                            | (last[node] >> drop));
        }
    }

    /** The rank of each node. */
    public static int[] owners(Graph graph, double[][] axes) {
        var bisection = new Bisection(graph, axes, graph.communicator().count());
        while (Arrays.stream(bisection.widths).anyMatch(width -> width > 1)) {
            bisection.halve();
        }
        return bisection.parts;
    }

    /** Whole steps, so that rounding does not part the nodes of a plane. */
    private long[] inSteps(double[] axis) {
        DoubleSummaryStatistics extent =
                Arrays.stream(axis).filter(Double::isFinite).summaryStatistics();
        double low = graph.communicator().min(extent.getMin());
        double span = graph.communicator().max(extent.getMax()) - low;
        return Arrays.stream(axis)
                .mapToLong(x -> Double.isFinite(x) ? Math.round(Math.scalb((x - low) / span, LEADING_BITS)) : 0)
                .toArray();
    }

    private void halve() {
        int[] open = Indices.where(widths.length, part -> widths[part] > 1);
        int[] places = Indices.positions(open, widths.length);
        long[][] medians =
                Arrays.stream(keys).map(key -> medians(key, open, places)).toArray(long[][]::new);
        int[] best = new int[open.length];
        long[][] costs = new long[keys.length][];
        for (int axis = 0; axis < keys.length; axis++) {
            costs[axis] = costs(keys[axis], medians[axis], places);
            for (int place = 0; place < open.length; place++) {
                // A cut through nothing may just leave all on one side.
                long cost = costs[axis][place];
                best[place] = cost > 0 && (cost < costs[best[place]][place] || costs[best[place]][place] == 0)
                        ? axis
                        : best[place];
            }
        }
        for (int node = 0; node < parts.length; node++) {
            int place = places[parts[node]];
            if (place >= 0 && keys[best[place]][node] >= medians[best[place]][place]) {
                parts[node] += widths[parts[node]] / 2;
            }
        }
        for (int part : open) {
            widths[part + widths[part] / 2] = widths[part] - widths[part] / 2;
            widths[part] /= 2;
        }
    }

    /** For each open part, the key below which its first ranks' share lies. It is found digit by digit. */
    private long[] medians(long[] key, int[] open, int[] places) {
        long[] medians = new long[open.length];
        long[] wanted = new long[open.length];
        int[] candidates = Indices.where(parts.length, node -> places[parts[node]] >= 0);
        int top = LEADING_BITS + 1 + 2 * FURTHER_BITS - DIGIT_BITS;
        for (int shift = top; shift >= 0; shift -= DIGIT_BITS) {
            long[] counts = new long[open.length * DIGITS];
            for (int node : candidates) {
                counts[places[parts[node]] * DIGITS + (int) ((key[node] >> shift) % DIGITS)] += weights[node];
            }
            graph.communicator().sum(counts);
            for (int place = 0; place < open.length; place++) {
                int first = place * DIGITS;
                if (shift == top) {
                    wanted[place] = Arrays.stream(counts, first, first + DIGITS).sum()
                            * (widths[open[place]] / 2)
                            / widths[open[place]];
                }
                int digit = 0;
                for (; digit < DIGITS - 1 && counts[first + digit] <= wanted[place]; digit++) {
                    wanted[place] -= counts[first + digit];
                }
                medians[place] |= (long) digit << shift;
            }
            int known = shift;
            candidates = Arrays.stream(candidates)
                    .filter(node -> key[node] >> known == medians[places[parts[node]]] >> known)
                    .toArray();
        }
        return medians;
    }

    private long[] costs(long[] key, long[] medians, int[] places) {
        long[] costs = new long[medians.length];
        for (int edge = 0; edge < graph.strengths().length; edge++) {
            int tail = graph.ends()[2 * edge];
            int head = graph.ends()[2 * edge + 1];
            int place = graph.isWhole(edge) && parts[tail] == parts[head] ? places[parts[tail]] : -1;
            if (place >= 0 && (key[tail] < medians[place]) != (key[head] < medians[place])) {
                costs[place] += (long) (UNITS * (MESSAGE + graph.strengths()[edge]));
            }
        }
        graph.communicator().sum(costs);
        return costs;
    }
}
