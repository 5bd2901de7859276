package org.curlew.mpi.internal.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.multigrid.CheapVisits;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.multigrid.Recursion;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.GuardedHierarchy;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.Note;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.levels.Holders;
import org.curlew.mpi.internal.levels.Visit;
import org.curlew.mpi.internal.subdomains.Fragment;
import org.curlew.mpi.internal.subdomains.Overlap;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Tabulate;

/** The levels of edges over ranks, on ever fewer of them, and below those the serial levels on rank 0. */
final class EdgeLevels {
    private final Communicator ranks;
    private final Cycle shape;
    private final List<Step> steps = new ArrayList<>();
    private final List<LevelTable.Row> rows = new ArrayList<>();
    private final EdgeLevel gathered;
    private final Optional<GuardedHierarchy> serial;

    record Built(ApproximateInverse inverse, Optional<Note> note) {}

    private record Step(SharedLevel level, SharedMatrix p, double overCorrection) {
        Visit visit(EdgeSmoother smoother) {
            return new Visit(level.smoother(smoother), level.system::residual, p, Lanes.ONE, overCorrection);
        }
    }

    EdgeLevels(LocalLevel finest, Descent.Coarsener first, SharedChoices choices) {
        ranks = finest.domain.ranks();
        shape = choices.cycle();
        LocalLevel fine = finest;
        Descent.Coarsener method = first;
        for (boolean last = false; !last; ) {
            int depth = steps.size();
            rows.add(fine.row);
            Descent descent = method.descend(
                    fine,
                    count -> count < 2 * Descent.LEAST_SHARE
                            || count <= choices.coarsestSize()
                            || hasStalled(count)
                            || depth + 2 >= choices.maxLevels());
            Fragment made = descent.coarseRows();
            Subdomain coarse = new Overlap(ranks, made).complete();
            Move columns = coarse.find(made.edges().length, made::owner, edge -> made.edges()[edge]);
            SharedMatrix p = SharedMatrix.of(ranks, descent.prolongation(), columns.names(), columns.size());
            steps.add(new Step(new SharedLevel(fine, descent.aggregates()), p, descent.overCorrection()));
            // Two ranks add up an entry and its mirror image in different orders.
            CsrMatrix half = coarse.parts().get(0).map((i, j, value) -> value / 2);
            var a = new SymmetricMatrix(half.plus(1, half.transposed()));
            EdgeLevel level = EdgeLevel.of(a, coarse.walls(descent.wallPairs()), depth + 1, fine.dimension);
            fine = new LocalLevel(
                    coarse,
                    level.withCoordinates(coarse.nodes().axes()),
                    descent.destination().holders());
            method = descent.below(coarse);
            last = descent.destination().isLast();
        }
        gathered = fine.level;
        EdgeCoarsening rest = method.serial();
        serial = ranks.agreed(() -> Optional.of(gathered)
                .filter(any -> gathered.edgeCount() > 0)
                .map(any -> GuardedHierarchy.build(
                        gathered, rest, choices.coarsestSize(), choices.maxLevels() - steps.size())));
        rows.addAll(Holders.gathered(
                ranks,
                steps.size(),
                serial.map(own -> own.levels().hierarchy().table().rows()).orElse(List.of())));
    }

    SharedLevel finest() {
        return steps.get(0).level;
    }

    LevelTable table() {
        return new LevelTable(rows, "");
    }

    Built cycle(EdgeSmoother smoother) {
        int[] visits = visits();
        int last = visits[steps.size() - 1];
        Optional<Multigrid> own = ranks.agreed(() -> serial.map(levels -> levels.cycle(smoother::setUp, shape)));
        ApproximateInverse bottom = own.isPresent() ? own.get() : (r, z) -> {};
        ApproximateInverse below = last == 1 ? bottom : new Chebyshev(gathered.linearSystem(), bottom, 1, 1, last);
        var cycle =
                new Recursion(steps.stream().map(step -> step.visit(smoother)).toList(), visits, below);
        return new Built(cycle, ranks.first(serial.flatMap(levels -> own.flatMap(levels::note))));
    }

    /** Whether the last step and the next both keep nearly all. One such step may only have wanted fewer ranks. */
    private boolean hasStalled(long next) {
        int last = rows.size() - 1;
        long size = rows.get(last).unknowns();
        return last > 0
                && size > GuardedHierarchy.MOST_KEPT * rows.get(last - 1).unknowns()
                && next > GuardedHierarchy.MOST_KEPT * size;
    }

    private int[] visits() {
        int count = steps.size();
        if (!shape.equals(Cycle.AUTO)) {
            return Tabulate.ints(count, depth -> Math.max(1, shape.visits(depth)));
        }
        boolean overCorrected = steps.get(0).overCorrection > 1;
        int[] visits = Arrays.copyOf(
                CheapVisits.of(rows.stream().mapToLong(LevelTable.Row::entries).toArray(), level -> overCorrected),
                count);
        // An even number of visits parts the serial cycle's bound on its over-correction from ours.
        visits[count - 1] = overCorrected ? 2 : 1;
        return visits;
    }
}
