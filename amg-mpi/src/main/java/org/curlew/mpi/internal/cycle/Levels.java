package org.curlew.mpi.internal.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.SummedSystem;
import org.curlew.gamg.multigrid.CheapVisits;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.multigrid.Recursion;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.mpi.internal.subdomains.Overlap;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** The levels over ranks, on ever fewer of them, and below those the serial levels on rank 0. */
public final class Levels {
    private static final int COARSEST_SIZE = 200;
    private static final int MOST_LEVELS = 20;

    private final Communicator communicator;
    private final List<Level> levels = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<LevelSize> sizes = new ArrayList<>();
    private final EdgeLevel gathered;
    private final Optional<EdgeHierarchy> serial;

    /** Ties the columns of a level's P to the vectors of the next. */
    record Link(Halo halo, int columns, int coarseSize) {}

    /** A level's unknowns and stored entries, and the ranks that hold it. */
    private record LevelSize(long unknowns, long entries, int ranks) {}

    /** A level that is built, and what it hands down. It holds nothing of the level's subdomain, which may so be let go. */
    public static final class Step {
        private final Communicator communicator;
        private final boolean scalar;
        private final LevelSize size;
        private final Level level;
        private final long[] coarseEdges;
        private final int[] coarseOwners;
        private final int depth;
        private final int dimension;
        private final int coarseRanks;
        private final boolean last;
        private final long[] wallPairs;
        private final Overlap coarse;

        /** The finest level. A matrix of scalars has only loose edges. */
        public Step(Subdomain domain, EdgeLevel finest, boolean scalar) {
            this(domain, finest, scalar, domain.ranks().count());
        }

        private Step(Subdomain domain, EdgeLevel given, boolean scalar, int ranks) {
            communicator = domain.ranks();
            this.scalar = scalar;
            depth = given.depth();
            dimension = given.dimension();
            int[] own = Indices.where(domain.edgeCount(), domain::ownsEdge);
            size = new LevelSize(
                    communicator.total(own.length),
                    communicator.total(Arrays.stream(own)
                            .mapToLong(given.matrix()::rowLength)
                            .sum()),
                    ranks);
            var merger = new Merger(domain, given, ranks, size.unknowns(), scalar);
            coarseEdges = merger.coarseEdges();
            coarseOwners = IntStream.range(0, coarseEdges.length)
                    .map(merger::coarseOwner)
                    .toArray();
            coarseRanks = merger.coarseRanks();
            last = merger.isLast();
            wallPairs = merger.wallPairs();
            coarse = new Overlap(communicator, merger.coarseRows());
            level = new Level(domain, given, merger);
        }

        /** The global number of each place in a vector. */
        public long[] ids() {
            return level.ids();
        }

        private Link linkTo(long[] ids) {
            return new Link(
                    new Halo(communicator, coarseOwners.length, k -> coarseOwners[k], k -> coarseEdges[k], ids),
                    coarseOwners.length,
                    ids.length);
        }
    }

    /** Builds the levels below the finest. For scalars the gathered level is not coarsened here. */
    public Levels(Step finest) {
        communicator = finest.communicator;
        Step step = finest;
        while (true) {
            sizes.add(step.size);
            levels.add(step.level);
            Subdomain domain = step.coarse.complete();
            EdgeLevel level = levelOf(domain, step.wallPairs, step.depth + 1, step.dimension);
            if (step.last) {
                links.add(step.linkTo(domain.edges()));
                gathered = level;
                break;
            }
            var next = new Step(domain, level, step.scalar, step.coarseRanks);
            links.add(step.linkTo(next.ids()));
            step = next;
        }
        serial = finest.scalar || gathered.edgeCount() == 0
                ? Optional.empty()
                : Optional.of(EdgeHierarchy.build(gathered, new Merging(), COARSEST_SIZE, MOST_LEVELS));
        List<EdgeLevel> below = serial.map(EdgeHierarchy::levels).orElse(List.of(gathered));
        for (int k = 0, count = (int) communicator.max(below.size()); k < count; k++) {
            CsrMatrix a = below.get(Math.min(k, below.size() - 1)).matrix();
            sizes.add(new LevelSize(communicator.total(a.numRows()), communicator.total(a.entryCount()), 1));
        }
    }

    /** The level of a Galerkin product, which is made symmetric: two ranks add up an entry and its mirror image in different orders. */
    public static EdgeLevel levelOf(Subdomain domain, long[] wallPairs, int depth, int dimension) {
        CsrMatrix half = domain.parts().get(0).map((i, j, value) -> value / 2);
        return EdgeLevel.of(half.plus(1, half.transposed()), domain.walls(wallPairs), depth, dimension)
                .withCoordinates(domain.nodes().axes());
    }

    /** The global number of each place in a vector of the finest level. */
    public long[] ids() {
        return levels.get(0).ids();
    }

    public LevelTable table() {
        return new LevelTable(
                IntStream.range(0, sizes.size())
                        .mapToObj(depth -> new LevelTable.Row(
                                "ranks: " + sizes.get(depth).ranks,
                                depth,
                                sizes.get(depth).unknowns,
                                sizes.get(depth).entries))
                        .toList(),
                "");
    }

    /** The finest matrix. */
    public LinearSystem system() {
        Level finest = levels.get(0);
        return new SummedSystem(communicator, finest.ids().length) {
            @Override
            public void apply(double[] x, double[] y) {
                finest.multiply(x, y);
            }

            @Override
            public double roundingError(double[] x) {
                return communicator.hypot(finest.roundingError(x));
            }

            @Override
            public double[] rowScales() {
                return finest.diagonal();
            }
        };
    }

    /** Sets a cycle up. */
    public ApproximateInverse cycle(EdgeSmoother smoother) {
        int[] visits = Arrays.copyOf(
                CheapVisits.of(sizes.stream().mapToLong(LevelSize::entries).toArray(), level -> true), levels.size());

        // An even number of visits parts the serial cycle's bound on its over-correction from ours.
        visits[levels.size() - 1] = 2;
        return communicator.agreed(() -> {
            ApproximateInverse bottom = gathered.edgeCount() == 0
                    ? (r, z) -> {}
                    : serial.map(below -> below.cycle(smoother::setUp, Cycle.AUTO))
                            .orElseGet(() -> RugeStueben.cycleFor(gathered.matrix()));
            return new Recursion(
                    IntStream.range(0, levels.size())
                            .mapToObj(depth -> new Visit(levels.get(depth), smoother, links.get(depth), depth > 0))
                            .toList(),
                    visits,
                    new Chebyshev(gathered.linearSystem(), bottom, 1, 1, visits[levels.size() - 1]));
        });
    }
}
