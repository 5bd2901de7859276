package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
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
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** One step of {@link Merging}, with aggregates that stay inside a rank. A coarse edge or node is named after its first fine one. */
final class Merger implements Descent {
    private static final int MOST_GATHERED_WHEN_STALLED = 100_000;

    private final Subdomain domain;
    private final EdgeLevel level;

    private final Coarsener method;
    private final MergedEdges merged;
    private final Destination destination;
    private final CsrMatrix prolongation;
    private final long[] coarseEdges;
    // A fine edge in each coarse one.
    private final int[] members;
    private long[] aggregates = {};
    // For each fine node, the rank of its aggregate on the coarse level.
    private final long[] heirs;

    /** Merging with a threshold. */
    record ByThreshold(double threshold) implements Coarsener {
        @Override
        public Descent descend(LocalLevel fine, LongPredicate gathers) {
            return new Merger(this, fine, gathers);
        }

        @Override
        public EdgeCoarsening serial() {
            return new Merging(threshold);
        }
    }

    private Merger(ByThreshold method, LocalLevel fine, LongPredicate gathers) {
        this.method = method;
        domain = fine.domain;
        level = fine.level;
        long size = fine.row.unknowns();
        CsrMatrix ties = new Positions(domain.nodes().axes()).breakTies(ConnectionStrength.of(level));
        var tried = new MergedEdges(level, ties, method.threshold, true, new Cut());
        long count = count(tried);
        boolean stalled = count > MergedEdges.STALLED * size;
        // The serial coarsening may factor what is left. The finest level is never gathered as it is.
        boolean gathered = stalled && count <= MOST_GATHERED_WHEN_STALLED && level.depth() > 0;
        if (count > MergedEdges.MOST_KEPT * size && !gathered) {
            tried = new MergedEdges(level, ties, method.threshold, false, new Cut());
            count = count(tried);
        }
        merged = tried;
        boolean stuck = count > MergedEdges.MOST_KEPT * size;
        destination = Destination.of(fine.holders, count, stuck, gathered || gathers.test(count));
        heirs = heirs(ties);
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

    @Override
    public Destination destination() {
        return destination;
    }

    @Override
    public CsrMatrix prolongation() {
        return prolongation.selectRows(domain.ownEdges());
    }

    @Override
    public double overCorrection() {
        return MergedEdges.OVER_CORRECTION;
    }

    @Override
    public Optional<Aggregates> aggregates() {
        return Optional.of(merged.aggregates());
    }

    @Override
    public Coarsener below(Subdomain coarse) {
        return method;
    }

    /** Those of the coarse edges whose fine ones this rank owns. */
    @Override
    public Fragment coarseRows() {
        int[] labels = merged.aggregates().labels();
        Walls walls = merged.walls();
        long[] onWall = domain.sharedOnNodes(node -> walls.isOnWall(labels[node]) ? 1 : 0);
        Positions own = new Positions(domain.nodes().axes()).of(merged.aggregates());
        double[][] centres = Stream.of(own.axes())
                .map(axis -> domain.valuesOnNodes(node -> axis[labels[node]]))
                .toArray(double[][]::new);
        var nodes = new Nodes.Builder(centres.length, 0);
        int[] ends = Tabulate.ints(2 * members.length, k -> {
            int edge = members[k >> 1];
            if (domain.isLoose(edge)) {
                return nodes.addUnplaced(Nodes.standInFor(coarseEdges[k >> 1]), destination.heirOf(domain.owner(edge)));
            }
            int node =
                    domain.ends()[(2 * edge + (k & 1)) ^ (prolongation.value(prolongation.rowStart(edge)) < 0 ? 1 : 0)];
            return nodes.add(aggregates[node], (int) heirs[node], onWall[node] > 0, axis -> centres[axis][node]);
        });
        int[] rows = Indices.where(members.length, coarse -> domain.ownsEdge(members[coarse]));
        CsrMatrix restriction = prolongation.selectColumns(rows).transposed();
        return new Fragment(
                coarseEdges, ends, nodes.build(), rows, List.of(restriction.times(level.matrix(), prolongation)));
    }

    /** Tells the coarse level's ranks which of their nodes are neighbours along a wall, and returns what this one was told. */
    @Override
    public long[] wallPairs() {
        int[] labels = merged.aggregates().labels();
        long[] names = new long[merged.aggregates().count()];
        int[] destinations = Indices.filled(names.length, -1);
        for (int node = 0; node < labels.length; node++) {
            names[labels[node]] = aggregates[node];
            destinations[labels[node]] = domain.ownsNode(node) ? (int) heirs[node] : -1;
        }
        CsrMatrix along = merged.walls().neighbours();
        Groups bound = Groups.byLabel(destinations, domain.ranks().count());
        IntFunction<LongStream> pairs = node -> IntStream.range(along.rowStart(node), along.rowEnd(node))
                .flatMap(k -> IntStream.of(node, along.column(k)))
                .mapToLong(end -> names[end]);
        long[][] come = domain.ranks()
                .deliver(q -> Arrays.stream(bound.membersOf(q))
                        .mapToObj(pairs)
                        .flatMapToLong(some -> some)
                        .toArray());
        return Stream.of(come).flatMapToLong(Arrays::stream).toArray();
    }

    /** An aggregate whose firmest tie crosses the cut goes to the lower rank, where the next level can merge it. */
    private long[] heirs(CsrMatrix ties) {
        int[] labels = merged.aggregates().labels();
        int[] owners = domain.nodes().owners();
        double[] firmest = new double[merged.aggregates().count()];
        int[] ranks = Indices.filled(firmest.length, domain.ranks().rank());
        for (int node : Indices.where(labels.length, domain::ownsNode)) {
            for (int k = ties.rowStart(node); k < ties.rowEnd(node); k++) {
                if (labels[ties.column(k)] != labels[node] && ties.value(k) > firmest[labels[node]]) {
                    firmest[labels[node]] = ties.value(k);
                    ranks[labels[node]] = Math.min(owners[node], owners[ties.column(k)]);
                }
            }
        }
        return domain.sharedOnNodes(node -> destination.heirOf(ranks[labels[node]]));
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
