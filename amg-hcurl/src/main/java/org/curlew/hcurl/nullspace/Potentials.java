package org.curlew.hcurl.nullspace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The potentials whose gradients A takes to zero: one for each node without mass, and one for each conductor or wall, whose nodes rise
 * together. Nodes have the numbers of {@link Walls}.
 */
public final class Potentials {
    /** The potential of the nodes that cannot rise. */
    public static final long GROUND = Long.MIN_VALUE;

    private static final double MARGIN = 100;

    private final EdgeLevel level;
    private final NodeMasses masses;
    private final LevelPart part;
    private final Walls walls;
    private final long[] outOfAir;
    private final long[] edgeHasMass;
    private final long[] names;

    Potentials(EdgeLevel level, NodeMasses masses) {
        this.level = level;
        this.masses = masses;
        part = masses.part();
        walls = level.walls();
        outOfAir = part.sharedOnNodes(node -> walls.isOnWall(node) || masses.hasMass(node) ? 1 : 0);
        edgeHasMass = part.sharedOnEdges(edge -> feelsMass(edge) ? 1 : 0);
        DisjointSets sets = joined();
        names = part.namesOfNodes();
        part.leastOnNodes(names, sets::highest);
        long[] sound = soundness();
        part.leastOnNodes(sound, sets::highest);
        Arrays.setAll(names, node -> sound[node] > 0 ? names[node] : GROUND);
    }

    /** A node's potential: the least {@linkplain LevelPart#namesOfNodes name} of those that share it, or {@link #GROUND}. */
    public long of(int node) {
        return node == Walls.UNKNOWN ? GROUND : names[node];
    }

    /** Whether a node is neither in a conductor nor on a wall, and so has a potential to itself. */
    public boolean isInAir(int node) {
        return outOfAir[node] == 0;
    }

    /** Whether an edge plainly lies in a cell with mass, so that every null field is zero on it. */
    boolean hasMass(int edge) {
        return edgeHasMass[edge] > 0;
    }

    /** The gradients of the potentials that some nodes have, as columns in the order of their numbers. A node without a number has none. */
    CsrMatrix gradients(IntUnaryOperator number, int count) {
        int[][] ends = new int[2][level.edgeCount()];
        for (int k = 0; k < 2 * level.edgeCount(); k++) {
            int column = walls.end(k) == Walls.UNKNOWN ? -1 : number.applyAsInt(walls.end(k));
            ends[k & 1][k >> 1] = column < 0 ? count : column;
        }
        return EdgeLevel.incidence(ends[0], ends[1], count);
    }

    private boolean feelsMass(int edge) {
        int tail = walls.tail(edge);
        int head = walls.head(edge);
        return tail != Walls.UNKNOWN && !isInAir(tail) && !isInAir(head) && (pulls(tail, edge) || pulls(head, edge));
    }

    private boolean pulls(int node, int edge) {
        return !walls.isOnWall(node)
                && Math.abs(level.gradientCouplings().get(node, edge)) > masses.zeroLevel() * masses.size(node);
    }

    private DisjointSets joined() {
        DisjointSets sets = walls.joined(part::ownsNode);
        for (int edge : Indices.where(level.edgeCount(), this::hasMass)) {
            sets.join(walls.tail(edge), walls.head(edge));
        }
        return sets;
    }

    /** 0 where a potential has energy: a wall whose connections are not all known falls into parts, whose gradients have a curl. */
    private long[] soundness() {
        var table = new IdTable();
        int[] columns = Tabulate.ints(names.length, node -> isInAir(node) ? -1 : table.add(names[node]));
        CsrMatrix a = level.matrix();
        double[] sizes = a.absoluteRowSums();
        CsrMatrix forces = a.times(gradients(node -> columns[node], table.size()))
                .filter((edge, j, force) ->
                        part.ownsEdge(edge) && Math.abs(force) > MARGIN * masses.zeroLevel() * sizes[edge]);
        var faulty = new BitSet();
        IntStream.range(0, forces.entryCount()).forEach(k -> faulty.set(forces.column(k)));
        return Tabulate.longs(
                names.length,
                node -> columns[node] >= 0 && (faulty.get(columns[node]) || hasOnlyItsOwnMass(node)) ? 0 : 1);
    }

    /** A mass just above the rounding may show on none of a node's edges. */
    private boolean hasOnlyItsOwnMass(int node) {
        return !walls.isOnWall(node) && walls.edgesAtNodes().columnsOf(node).noneMatch(this::hasMass);
    }
}
