package org.curlew.hcurl.internal.ordering;

import java.util.Arrays;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/**
 * Orders nodes as {@link org.curlew.sparse.Orderings#reverseCuthillMcKee} does, and edges by their lower and then their
 * higher node, in one search: a user's numbering may be scattered, so that every pass over it misses the cache.
 */
public final class EdgeOrdering {
    private static final int BATCH = 128;
    private static final int LONGEST_INSERTED = 32;

    private final int ground;
    private final int[] starts;

    /** For each node, its edges: the other end in the high half, and the edge in the low. */
    private final long[] links;

    /** A node's place in the search; before it is seen, -1 minus its count of neighbours. */
    private final int[] state;

    private final int[] queue;
    private final int[] edges;
    private final int[] fetched = new int[BATCH];
    private int queued;
    private int unfilled;

    private EdgeOrdering(EdgeEnds ends, int freeEdges) {
        ground = ends.ground;
        starts = new int[ground + 2];
        for (int edge = 0; edge < ends.tails.length; edge++) {
            starts[ends.tails[edge] + 1]++;
            starts[ends.heads[edge] + 1]++;
        }
        Indices.accumulate(starts);
        links = new long[starts[ground + 1]];
        int[] next = Arrays.copyOf(starts, ground + 1);
        for (int edge = 0; edge < ends.tails.length; edge++) {
            links[next[ends.tails[edge]]++] = pair(ends.heads[edge], edge);
            links[next[ends.heads[edge]]++] = pair(ends.tails[edge], edge);
        }
        state = next;
        queue = new int[ground];
        edges = new int[freeEdges];
    }

    /** The free edges and their nodes, in the new order. */
    public static Renumbering reverseCuthillMcKee(EdgeEnds ends, RowRoles roles) {
        var ordering = new EdgeOrdering(ends, ends.tails.length - roles.constrained().length);
        ordering.placeGroundedEdges(roles);
        ordering.searchAll();
        int[] nodes = new int[ordering.queued];
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = ordering.queue[nodes.length - 1 - k];
        }
        return new Renumbering(ordering.edges, nodes);
    }

    /** The free edges and their nodes, in the user's order. */
    public static Renumbering unchanged(EdgeEnds ends, RowRoles roles) {
        boolean[] used = new boolean[ends.ground + 1];
        for (int edge = 0; edge < ends.tails.length; edge++) {
            used[ends.tails[edge]] = true;
            used[ends.heads[edge]] = true;
        }
        return new Renumbering(
                Indices.where(ends.tails.length, roles::isFree), Indices.where(ends.ground, node -> used[node]));
    }

    /** Edges with both ends on the ground come last. Each is listed there twice in a row. */
    private void placeGroundedEdges(RowRoles roles) {
        unfilled = edges.length;
        for (int k = starts[ground + 1] - 1; k >= starts[ground]; k--) {
            if (high(links[k]) == ground && roles.isFree((int) links[k--])) {
                edges[--unfilled] = (int) links[k];
            }
        }
    }

    private void searchAll() {
        int[] degrees = new int[ground + 1];
        int largest = 0;
        for (int node = 0; node < ground; node++) {
            degrees[node] = starts[node + 1] - starts[node];
            largest = Math.max(largest, degrees[node]);
        }
        for (int k = starts[ground]; k < starts[ground + 1]; k++) {
            degrees[high(links[k])]--;
        }
        degrees[ground] = -1;
        for (int node = 0; node < ground; node++) {
            state[node] = -1 - degrees[node];
        }
        long[] found = new long[largest];
        long[] passed = new long[largest];
        for (int root : Groups.byLabel(degrees, largest + 1).members()) {
            if (state[root] < 0 && starts[root + 1] > starts[root]) {
                state[root] = queued;
                queue[queued++] = root;
                for (int head = queued - 1; head < queued; ) {
                    int last = Math.min(queued, head + BATCH);
                    prefetch(head, last);
                    for (; head < last; head++) {
                        visit(head, found, passed);
                    }
                }
            }
        }
    }

    /** Reads what the next visits need, in a loop so short that the processor overlaps its cache misses. */
    private void prefetch(int first, int last) {
        for (int place = first; place < last; place++) {
            int node = queue[place];
            fetched[place - first] = high(links[starts[node]]) + high(links[starts[node + 1] - 1]);
        }
        for (int place = first; place < last; place++) {
            int node = queue[place];
            for (int k = starts[node], end = starts[node + 1]; k < end; k++) {
                fetched[place - first] += state[high(links[k])];
            }
        }
    }

    /** Queues a node's new neighbours by degree, and places its edges to the ground and to nodes before it. */
    private void visit(int place, long[] found, long[] passed) {
        int node = queue[place];
        int foundCount = 0;
        int passedCount = 0;
        for (int k = starts[node], end = starts[node + 1]; k < end; k++) {
            int other = high(links[k]);
            int otherState = state[other];
            if (other == ground) {
                passed[passedCount++] = pair(-1, (int) links[k]);
            } else if (otherState < 0) {
                found[foundCount++] = pair(-otherState, other);
                state[other] = Integer.MAX_VALUE;
            } else if (otherState < place) {
                passed[passedCount++] = pair(otherState, (int) links[k]);
            }
        }
        sort(found, foundCount);
        for (int k = 0; k < foundCount; k++) {
            state[(int) found[k]] = queued;
            queue[queued++] = (int) found[k];
        }
        sort(passed, passedCount);
        for (int k = 0; k < passedCount; k++) {
            edges[--unfilled] = (int) passed[k];
        }
    }

    private static void sort(long[] list, int count) {
        if (count > LONGEST_INSERTED) {
            Arrays.sort(list, 0, count);
            return;
        }
        // Insertion by min and max, which takes no branch on the data.
        for (int k = 1; k < count; k++) {
            long item = list[k];
            for (int at = 0; at < k; at++) {
                long difference = list[at] - item;
                long swap = difference & ~(difference >> 63);
                list[at] -= swap;
                item += swap;
            }
            list[k] = item;
        }
    }

    private static long pair(int high, int low) {
        return ((long) high << 32) | low;
    }

    private static int high(long pair) {
        return (int) (pair >> 32);
    }
}
