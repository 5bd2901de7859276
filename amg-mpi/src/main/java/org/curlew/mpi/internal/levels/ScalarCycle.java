package org.curlew.mpi.internal.levels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.multigrid.Recursion;
import org.curlew.hcurl.nodal.NodalAggregation;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.algebra.Transfer;
import org.curlew.mpi.internal.smoothing.HybridSweep;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Tabulate;

/**
 * A cycle for a nodal matrix: levels on ever fewer ranks, and at last a serial cycle on rank 0.
 *
 * <p>Plain aggregates are cheap to set up, but the level below them must be visited twice. That costs little only while it keeps all ranks busy. Smaller levels get classical interpolation and one visit, so the visits stay bounded however many ranks there are.
 */
public final class ScalarCycle implements ApproximateInverse {
    private static final int LEAST_SHARE = 1000;
    private static final double STUCK = 0.8;

    private final List<LevelTable.Row> rows = new ArrayList<>();
    private final ApproximateInverse cycle;

    /** The cycle of {@code hiptmair-xu}, whose couplings are strong at a threshold. */
    public static ScalarCycle aggregated(SharedMatrix a, double threshold, Lanes lanes) {
        return new ScalarCycle(
                a,
                OptionalDouble.of(threshold),
                lanes,
                last -> NodalAggregation.cycle(NodalAggregation.levels(last, threshold), lanes));
    }

    /** A classical V-cycle, which does not overshoot. */
    public static ScalarCycle classical(SharedMatrix a) {
        return new ScalarCycle(a, OptionalDouble.empty(), Lanes.ONE, RugeStueben::cycleFor);
    }

    private ScalarCycle(
            SharedMatrix given, OptionalDouble plainThreshold, Lanes lanes, Function<CsrMatrix, Multigrid> serial) {
        Communicator ranks = given.ranks();
        var all = new Holders(ranks.count());
        long size = ranks.total(given.rows());
        Holders holders = all.below(size, LEAST_SHARE, false);
        Optional<Move> start = holders.equals(all)
                ? Optional.empty()
                : Optional.of(Move.to(ranks, holders.heirOf(ranks.rank(), all), given.rows(), row -> true));
        SharedMatrix a = start.map(move -> given.moved(move, move)).orElse(given);
        List<Visit> levels = new ArrayList<>();
        while (holders.count() > 1) {
            rows.add(holders.row(ranks, levels.size(), a.rows(), a.local().entryCount()));
            ScalarStep step = step(a, size, plainThreshold);
            long count = ranks.total(step.count());
            Holders next = holders.below(count, LEAST_SHARE, count > STUCK * size);
            SharedMatrix p = step.prolongation()
                    .apply(Move.to(ranks, next.heirOf(ranks.rank(), holders), step.count(), any -> true));
            var sweep = new HybridSweep(a, lanes);
            levels.add(new Visit(sweep, sweep::residual, p, lanes, step.overCorrection()));
            a = a.galerkin(p);
            holders = next;
            size = count;
        }
        CsrMatrix last = ranks.count() == 1 ? a.local() : a.symmetricPart().local();
        Optional<Multigrid> bottom = ranks.agreed(
                () -> Optional.of(last).filter(any -> last.numRows() > 0).map(serial));
        rows.addAll(Holders.gathered(
                ranks,
                levels.size(),
                bottom.map(own -> own.hierarchy().table().rows()).orElse(List.of())));
        int[] visits = Tabulate.ints(levels.size(), depth -> levels.get(depth).overCorrection() > 1 ? 2 : 1);
        var recursion = new Recursion(levels, visits, (r, z) -> bottom.ifPresent(own -> own.apply(r, z)));
        cycle = start.map(move -> new Transfer(move.back(ranks), lanes).around(recursion))
                .orElse(recursion);
    }

    @Override
    public void apply(double[] r, double[] z) {
        cycle.apply(r, z);
    }

    public List<LevelTable.Row> rows() {
        return rows;
    }

    private static ScalarStep step(SharedMatrix a, long size, OptionalDouble plainThreshold) {
        if (plainThreshold.isPresent()) {
            ScalarStep plain = ScalarStep.aggregates(a, plainThreshold.getAsDouble());
            long count = a.ranks().total(plain.count());
            if (count >= (long) LEAST_SHARE * a.ranks().count() && count < NodalAggregation.CHEAP_TO_REVISIT * size) {
                return plain;
            }
        }
        return ScalarStep.classical(a);
    }
}
