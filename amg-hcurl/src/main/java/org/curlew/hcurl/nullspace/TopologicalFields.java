package org.curlew.hcurl.nullspace;

import com.carrotsearch.hppc.IntArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The fields without curl that are no gradients of the {@link Potentials}: the field round each hole, and the potential
 * of a wall that is known only in parts. They follow from the mesh's topology, with whole numbers and no solve.
 *
 * <p>The cells round an edge, which its row of A lists, enclose no hole. So an edge's value is known once known edges of
 * that row join its ends. Where none is left to find so, an edge that reaches a new node is set to zero, which fixes the
 * gauge; and at last, an edge that closes a loop starts a new field.
 */
final class TopologicalFields {
    private static final Map<Integer, Integer> ZERO = Map.of();
    // A search past this many cells' edges would take longer than it is worth.
    private static final int LONGEST_ROW = 512;

    private final CsrMatrix a;
    private final Walls walls;
    // Each node, but for a wall's node the highest of that wall.
    private final int[] piece;
    // For each known edge, its value in each field that is not zero there.
    private final List<@Nullable Map<Integer, Integer>> values;
    private final boolean[] known;
    private final boolean[] waiting;
    private final IntArrayDeque queue = new IntArrayDeque();
    private final int[] reachedBy;
    private final int[] visit;
    private int visits;
    private int count;

    /** The fields of a level; {@code merged} is the same with the potentials as its nodes. */
    TopologicalFields(EdgeLevel level, Potentials potentials, EdgeLevel merged) {
        a = level.matrix();
        walls = level.walls();
        piece = walls.pieces();
        int size = level.edgeCount();
        values = new ArrayList<>(Collections.nCopies(size, null));
        known = new boolean[size];
        waiting = new boolean[size];

        reachedBy = new int[walls.nodeCount()];
        visit = new int[walls.nodeCount()];
        for (int e : Indices.where(size, potentials::hasMass)) {
            settle(e, ZERO);
        }
        var gauged = new DisjointSets(merged.nodeCount() + 1);
        for (int e = 0; e < size; e++) {
            int tail = merged.tail(e);
            int head = merged.head(e);
            // An edge that was found from others joins nothing new, since those have joined its ends.
            if (!known[e] && gauged.highest(tail) != gauged.highest(head)) {
                gauged.join(tail, head);
                settle(e, ZERO);
                wakeNeighbours(e);
                spread();
            }
        }
        for (int e = 0; e < size; e++) {
            enqueue(e);
            spread();
        }
        for (int e = 0; e < size; e++) {
            if (!known[e] && walls.tail(e) != Walls.UNKNOWN) {
                settle(e, Map.of(count++, 1));
                wakeNeighbours(e);
                spread();
            }
        }
    }

    /** The fields as columns. Some may have a curl where the walls were in doubt; edges without ends are left zero. */
    CsrMatrix candidates() {
        return CsrMatrix.fromRows(a.numRows(), count, (e, row) -> valueOf(e).forEach(row::add));
    }

    private Map<Integer, Integer> valueOf(int edge) {
        return Objects.requireNonNullElse(values.get(edge), ZERO);
    }

    private void settle(int edge, Map<Integer, Integer> value) {
        known[edge] = true;
        values.set(edge, value);
    }

    private void enqueue(int edge) {
        if (!known[edge] && !waiting[edge] && walls.tail(edge) != Walls.UNKNOWN) {
            waiting[edge] = true;
            queue.addLast(edge);
        }
    }

    private void wakeNeighbours(int edge) {
        for (int k = a.rowStart(edge); k < a.rowEnd(edge); k++) {
            enqueue(a.column(k));
        }
    }

    private void spread() {
        while (!queue.isEmpty()) {
            int edge = queue.removeFirst();
            waiting[edge] = false;
            if (a.rowLength(edge) <= LONGEST_ROW && findPath(edge)) {
                settle(edge, sumAlongPath(edge));
                wakeNeighbours(edge);
            }
        }
    }

    private boolean findPath(int edge) {
        int goal = piece[walls.head(edge)];
        visit[piece[walls.tail(edge)]] = ++visits;
        for (boolean grew = true; grew && visit[goal] != visits; ) {
            grew = false;
            for (int k = a.rowStart(edge), end = a.rowEnd(edge); k < end; k++) {
                int f = a.column(k);
                if (known[f]) {
                    int tail = piece[walls.tail(f)];
                    int head = piece[walls.head(f)];
                    if ((visit[tail] == visits) != (visit[head] == visits)) {
                        int reached = visit[tail] == visits ? head : tail;
                        visit[reached] = visits;
                        reachedBy[reached] = f;
                        grew = true;
                    }
                }
            }
        }
        return visit[goal] == visits;
    }

    private Map<Integer, Integer> sumAlongPath(int edge) {
        if (count == 0) {
            return ZERO;
        }
        Map<Integer, Integer> sum = new TreeMap<>();
        for (int node = piece[walls.head(edge)]; node != piece[walls.tail(edge)]; ) {
            int f = reachedBy[node];
            int sign = piece[walls.head(f)] == node ? 1 : -1;
            valueOf(f).forEach((field, value) -> sum.merge(field, sign * value, Integer::sum));
            node = piece[sign > 0 ? walls.tail(f) : walls.head(f)];
        }
        sum.values().removeIf(value -> value == 0);
        return sum.isEmpty() ? ZERO : sum;
    }
}
