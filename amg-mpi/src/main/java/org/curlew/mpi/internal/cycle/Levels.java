package org.curlew.mpi.internal.cycle;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import java.util.ArrayList;
import java.util.List;
import org.curlew.mpi.internal.talk.Team;
import org.curlew.mpi.internal.systems.SharedSystem;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.sparse.CsrMatrix;
import org.curlew.mpi.internal.talk.IdTable;
import org.curlew.mpi.internal.pieces.Subdomain;
import java.util.stream.IntStream;
import org.curlew.mpi.internal.pieces.Overlap;
import java.util.Arrays;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.LinearSystem;
import java.util.function.Function;
import java.util.Objects;
import java.util.Optional;
import org.curlew.gamg.internal.CheapVisits;
import org.curlew.mpi.internal.talk.Halo;
import org.curlew.hcurl.merging.Merging;
import org.curlew.sparse.internal.Indices;

/** The levels over ranks, on ever fewer of them, and below those the serial levels on rank 0. */
public final class Levels {
    private static final int COARSEST_SIZE = 200;
    private static final int MOST_LEVELS = 20;

    private final Team team;
    private final List<Level> levels = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<LevelSize> sizes = new ArrayList<>();
    private final EdgeLevel gathered;
    private final Optional<EdgeHierarchy> serial;

    /** Ties the columns of a level's P to the vectors of the next. */
    record Link(Halo halo, int columns, int coarseSize) {}

    /** A level's unknowns and stored entries, and the ranks that hold it. */
    public record LevelSize(long unknowns, long entries, int ranks) {}

    /** Coarsens. For a matrix of scalars, all of whose edges are loose, the gathered level is not coarsened here. */
    public Levels(Subdomain finestDomain, EdgeLevel finest, boolean scalar) {
        team = finestDomain.team();
        Subdomain domain = finestDomain;
        EdgeLevel level = finest;
        Function<long[], Link> pending = null;
        int ranks = team.count();
        for (boolean last = false; !last; ) {
            sizes.add(sizeOf(domain, level, ranks));
            var merger = new Merger(domain, level, ranks, sizes.get(levels.size()).unknowns(), scalar);
            var built = new Level(domain, level, merger);
            levels.add(built);
            if (pending != null) { links.add(pending.apply(built.ids())); }
            pending = linkFrom(merger.coarseEdges(), IntStream.range(0, merger.coarseEdges().length).map(merger::coarseOwner).toArray());
            domain = new Overlap(team, merger.coarseRows()).complete();
            level = levelOf(domain, merger.wallPairs(), level.depth() + 1, level.dimension());
ranks = merger.coarseRanks();
            last = merger.isLast();
        }
        links.add(Objects.requireNonNull(pending).apply(domain.edges()));
        gathered = level;
        serial = scalar || gathered.edgeCount() == 0 ? Optional.empty() : Optional.of(EdgeHierarchy.build(gathered, new Merging(), COARSEST_SIZE, MOST_LEVELS));
        List<EdgeLevel> below = serial.map(EdgeHierarchy::levels).orElse(List.of(gathered));
        for (int k = 0, count = (int) team.max(below.size()); k < count; k++) {
            CsrMatrix a = below.get(Math.min(k, below.size() - 1)).matrix();
            sizes.add(new LevelSize(team.total(a.numRows()), team.total(a.entryCount()), 1));
        }
    }

    /** The level of a Galerkin product, which is made symmetric: two ranks add up an entry and its mirror image in different orders. */
public static EdgeLevel levelOf(Subdomain domain, long[] wallPairs, int depth, int dimension) {
    CsrMatrix half = domain.parts().get(0).map((i, j, value) -> value / 2);
    return EdgeLevel.of(half.plus(1, half.transposed()), domain.walls(wallPairs), depth, dimension).withCoordinates(domain.nodes().axes());
}

private Function<long[], Link> linkFrom(long[] coarseEdges, int[] owners) {
        return ids -> new Link(new Halo(team, owners.length, k -> owners[k], k -> coarseEdges[k], ids), owners.length, ids.length);
    }

    private LevelSize sizeOf(Subdomain domain, EdgeLevel level, int ranks) {
        int[] own = Indices.where(domain.edgeCount(), domain::ownsEdge);
        return new LevelSize(team.total(own.length), team.total(Arrays.stream(own).mapToLong(level.matrix()::rowLength).sum()), ranks);
    }

    /** The global number of each place in a vector of the finest level. */
    public long[] ids() { return levels.get(0).ids(); }

    public List<LevelSize> sizes() { return sizes; }

    /** The finest matrix. */
    public LinearSystem system() {
        Level finest = levels.get(0);
        return new SharedSystem(team, finest.ids().length) {
            @Override public void apply(double[] x, double[] y) { finest.multiply(x, y); }

            @Override public double roundingError(double[] x) { return team.hypot(finest.roundingError(x)); }
        };
    }

    /** Sets a cycle up. */
    public ApproximateInverse cycle(EdgeSmoother smoother) {
        int[] visits = Arrays.copyOf(CheapVisits.of(sizes.stream().mapToLong(LevelSize::unknowns).toArray(), sizes.stream().mapToLong(LevelSize::entries).toArray(), level -> true), levels.size());
        // An even number of visits parts the serial cycle's bound on its over-correction from ours.
        visits[levels.size() - 1] = 2;
        return team.agreed(() -> {
            ApproximateInverse bottom = gathered.edgeCount() == 0 ? (r, z) -> {}
                    : serial.map(below -> below.cycle(smoother::setUp, Cycle.AUTO)).orElseGet(() -> RugeStueben.cycleFor(gathered.matrix()));
            return new SharedCycle(levels, links, levels.stream().map(level -> level.smoothers(smoother)).toList(), visits, gathered.linearSystem(), bottom);
        });
    }
}
