package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.merging.steps.Border;
import org.curlew.hcurl.merging.steps.ConnectionStrength;
import org.curlew.hcurl.merging.steps.MergedEdges;
import org.curlew.hcurl.merging.steps.Positions;
import org.curlew.mpi.internal.subdomains.Fragment;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/** One step of {@link Merging}, with aggregates that stay inside a rank. A coarse edge or node is named after its first fine one. */
final class Merger {
    // A smaller share of a level is not worth its messages.
    private static final int LEAST_SHARE = 4000;
    private static final int MOST_GATHERED_WHEN_STALLED = 100_000;
    private static final int FEWER_WHEN_STALLED = 4;

    private final Subdomain domain;
    private final EdgeLevel level;
    private final int ranks;
    private final MergedEdges merged;
    private final int coarseRanks;
    private final boolean last;
    private final CsrMatrix prolongation;
    private final long[] coarseEdges;
    // A fine edge in each coarse one.
    private final int[] members;
    private long[] aggregates = {};

    /** Merges a level that lies on the first so many ranks. Scalars have no flux tubes to keep. */
    Merger(Subdomain domain, EdgeLevel level, int ranks, long size, boolean scalar) {
        this.domain = domain;
        this.level = level;
        this.ranks = ranks;
        // A positive coupling would give a scalar the other sign, and so lose the constants.
        EdgeLevel seen = scalar ? level.withMatrix(level.matrix().filter((i, j, value) -> i == j || value < 0)) : level;
        CsrMatrix ties = new Positions(domain.nodes().axes()).breakTies(ConnectionStrength.of(level));
        var tried = new MergedEdges(seen, ties, Merging.USUAL_THRESHOLD, !scalar, new Cut());
        long count = count(tried);
        boolean stalled = count > MergedEdges.STALLED * size;
        // The serial coarsening may factor what is left. The finest level is never gathered as it is.
        boolean gathered = stalled && count <= MOST_GATHERED_WHEN_STALLED && level.depth() > 0;
        if (count > MergedEdges.MOST_KEPT * size && !gathered) {
            tried = new MergedEdges(seen, ties, Merging.USUAL_THRESHOLD, false, new Cut());
            count = count(tried);
        }
        merged = tried;
        boolean stuck = count > MergedEdges.MOST_KEPT * size;
        last = count < 2 * LEAST_SHARE || gathered || (stuck && ranks == 1);
        coarseRanks =
                last ? 1 : (int) Math.max(1, Math.min(stuck ? ranks / FEWER_WHEN_STALLED : ranks, count / LEAST_SHARE));

        long[] names = domain.sharedOnEdges(edge -> merged.leader(edge) < 0 ? -1 : domain.edges()[merged.leader(edge)]);
        long[] signs = domain.sharedOnEdges(edge -> (long) merged.sign(edge));
        var table = new IdTable();
        int[] columns = Arrays.stream(names)
                .mapToInt(name -> name < 0 ? -1 : table.add(name))
                .toArray();
        coarseEdges = table.ids();
        members = new int[coarseEdges.length];
        Arrays.stream(Indices.where(columns.length, edge -> columns[edge] >= 0))
                .forEach(edge -> members[columns[edge]] = edge);
        prolongation = CsrMatrix.fromRows(columns.length, coarseEdges.length, (edge, row) -> {
            if (columns[edge] >= 0) {
                row.add(columns[edge], (double) signs[edge]);
            }
        });
    }

    /** Whether the coarse level is gathered for the serial solver. */
    boolean isLast() {
        return last;
    }

    int coarseRanks() {
        return coarseRanks;
    }

    /** P, from the coarse edges that any edge here is part of. */
    CsrMatrix prolongation() {
        return prolongation;
    }

    long[] coarseEdges() {
        return coarseEdges;
    }

    int coarseOwner(int coarseEdge) {
        return coarseRank(domain.owner(members[coarseEdge]));
    }

    Aggregates aggregates() {
        return merged.aggregates();
    }

    /** The rows of P'AP for the coarse edges whose fine ones this rank owns. */
    Fragment coarseRows() {
        int[] labels = merged.aggregates().labels();
        Walls walls = merged.walls();
        long[] onWall = domain.sharedOnNodes(node -> walls.isOnWall(labels[node]) ? 1 : 0);
        long[][] centres = Arrays.stream(new Positions(domain.nodes().axes())
                        .of(merged.aggregates())
                        .axes())
                .map(axis -> domain.sharedOnNodes(node -> Double.doubleToRawLongBits(axis[labels[node]])))
                .toArray(long[][]::new);
        var nodes = new Nodes.Builder(centres.length);
        int[] ends = new int[2 * members.length];
        Arrays.setAll(ends, k -> {
            int edge = members[k >> 1];
            if (domain.isLoose(edge)) {
                return nodes.addUnplaced(Nodes.standInFor(coarseEdges[k >> 1]), coarseOwner(k >> 1));
            }
            int node =
                    domain.ends()[(2 * edge + (k & 1)) ^ (prolongation.value(prolongation.rowStart(edge)) < 0 ? 1 : 0)];
            return nodes.add(
                    aggregates[node],
                    coarseRank(domain.nodes().owners()[node]),
                    onWall[node] > 0,
                    axis -> Double.longBitsToDouble(centres[axis][node]));
        });
        int[] rows = Indices.where(members.length, coarse -> domain.ownsEdge(members[coarse]));
        CsrMatrix restriction = prolongation.selectColumns(rows).transposed();
        return new Fragment(
                coarseEdges, ends, nodes.build(), rows, List.of(restriction.times(level.matrix(), prolongation)));
    }

    /** Tells the coarse level's ranks which of their nodes are neighbours along a wall, and returns what this one was told. */
    long[] wallPairs() {
        int[] labels = merged.aggregates().labels();
        long[] names = new long[merged.aggregates().count()];
        var own = new BitSet();
        for (int node = 0; node < labels.length; node++) {
            names[labels[node]] = aggregates[node];
            own.set(labels[node], domain.ownsNode(node));
        }
        CsrMatrix along = merged.walls().neighbours();
        long[] pairs = own.stream()
                .boxed()
                .flatMapToLong(node -> IntStream.range(along.rowStart(node), along.rowEnd(node))
                        .boxed()
                        .flatMapToLong(k -> LongStream.of(names[node], names[along.column(k)])))
                .toArray();
        int to = coarseRank(domain.ranks().rank());
        return Stream.of(domain.ranks()
                        .mail(q -> q == to && pairs.length > 0 ? new Message().put(pairs) : new Message()))
                .filter(message -> !message.isEmpty())
                .flatMapToLong(message -> Arrays.stream(message.longs()))
                .toArray();
    }

    /** Ranks with close numbers hold neighbouring parts, since those come from bisection. */
    private int coarseRank(int rank) {
        return (int) ((long) rank * coarseRanks / ranks);
    }

    private long count(MergedEdges edges) {
        return domain.ranks()
                .total(Indices.where(domain.edgeCount(), edge -> domain.ownsEdge(edge) && edges.leader(edge) == edge)
                        .length);
    }

    private final class Cut implements Border {
        @Override
        public boolean holdsNode(int node) {
            return domain.ownsNode(node);
        }

        @Override
        public boolean holdsEdge(int edge) {
            return domain.ownsEdge(edge);
        }

        @Override
        public int[] completed(int[] labels) {
            int[] firsts = new int[labels.length];
            for (int node = labels.length - 1; node >= 0; node--) {
                firsts[labels[node]] = node;
            }
            aggregates = domain.sharedOnNodes(node -> domain.nodes().ids()[firsts[labels[node]]]);
            return Arrays.stream(aggregates).mapToInt(new IdTable()::add).toArray();
        }
    }
}
