package org.curlew.hcurl.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.interpolation.InteriorBlocks;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.measures.Effort;
import org.curlew.gamg.measures.Measure;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.gamg.measures.Spectrum;
import org.curlew.gamg.measures.TwoGrid;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoothers;

/**
 * All that was measured on one level. {@link TwoGrid} defines the factors and constants.
 *
 * @param depth how many levels lie above this one
 * @param violations the rules that the coarsening or the smoother breaks here
 * @param commuting the commuting defect, with the edge where it is largest
 * @param blockSizes the sizes of the {@link InteriorBlocks}, ascending; none if there is no splitting
 * @param measures a number for each quantity
 * @param cycle the two-grid cycle's factor, with its slowest error
 * @param compatibleRelaxation its rate, with an error that shows where it is slow
 * @param spectrum the six slowest errors, and how many in all are slower than {@link Verdict#HEALTHY}
 * @param gradientShares for each of those, the share of its energy that is a gradient's; NaN where rounding hides that
 * @param whereabouts the walls or a thin layer, if those of them that are slow crowd there
 * @param twiceSmoothedFactor {@link TwoGrid#twiceSmoothedFactor()}; left out on a healthy level
 * @param relaxedFactor {@link TwoGrid#relaxedFactor()}; left out on a healthy level
 * @param isOverCorrected whether the solver scales the coarse correction up, which the factors leave out
 */
public record LevelMeasures(
        int depth,
        List<Violation> violations,
        CommutingDefect commuting,
        int[] blockSizes,
        Map<Quantity, Measure> measures,
        SlowMode cycle,
        SlowMode compatibleRelaxation,
        Spectrum spectrum,
        double[] gradientShares,
        Optional<Whereabouts> whereabouts,
        Measure twiceSmoothedFactor,
        Measure relaxedFactor,
        boolean isOverCorrected) {
    private static final int MODES = 6;

    /** The numbers that are measured on each level. */
    public enum Quantity {
        /** {@link TwoGrid#cycle()}. */
        FACTOR,
        /** {@link TwoGrid#idealFactor()}. */
        IDEAL_FACTOR,
        /** {@link TwoGrid#bestFactor()}. */
        BEST_FACTOR,
        /** {@link TwoGrid#smoothingFactor()}. */
        SMOOTHING_FACTOR,
        /** {@link TwoGrid#sharpConstant()}. */
        SHARP_CONSTANT,
        /** {@link TwoGrid#weakApproximation()}. */
        WEAK_APPROXIMATION,
        /** {@link TwoGrid#bound()}. */
        BOUND,
        /** {@link TwoGrid#eta()}. */
        ETA,
        /** {@link TwoGrid#compatibleRelaxation()}. */
        COMPATIBLE_RELAXATION,
        /** {@link CommutingDefect}. */
        COMMUTING_DEFECT
    }

    static LevelMeasures of(CurlSolver solver, int depth, Effort effort) {
        EdgeLevel level = solver.levels().get(depth);
        EdgeLevel coarse = solver.levels().get(depth + 1);
        CoarseSpace space = solver.hierarchy().coarseSpace(depth);
        Smoother smoother = solver.multigrid().smoother(depth);
        Legality legality = depth == 0 ? new Legality(level, solver.system().renumbering()) : Legality.of(level);
        List<Violation> violations = new ArrayList<>(legality.ofCoarsening(space, coarse.gradient()));
        violations.addAll(legality.ofSmoother(smoother));
        CommutingDefect commuting = CommutingDefect.of(level, space.prolongation(), coarse.gradient());
        int[] blockSizes = space.splitting()
                .map(splitting -> InteriorBlocks.of(level.matrix(), splitting).sizes())
                .orElse(new int[0]);
        Arrays.sort(blockSizes);

        TwoGrid twoGrid = TwoGrid.of(
                level.matrix(), smoother, space, effort.withCoarsePreconditioner(a -> cycleFor(coarse.withMatrix(a))));
        SlowMode cycle = twoGrid.cycle();
        SlowMode relaxation = twoGrid.compatibleRelaxation();
        Map<Quantity, Measure> measures = new EnumMap<>(Quantity.class);
        measures.put(Quantity.FACTOR, cycle.rate());
        measures.put(Quantity.IDEAL_FACTOR, twoGrid.idealFactor());
        measures.put(Quantity.BEST_FACTOR, twoGrid.bestFactor());
        measures.put(Quantity.SMOOTHING_FACTOR, twoGrid.smoothingFactor());
        measures.put(Quantity.SHARP_CONSTANT, twoGrid.sharpConstant());
        measures.put(Quantity.WEAK_APPROXIMATION, twoGrid.weakApproximation());
        measures.put(Quantity.BOUND, twoGrid.bound());
        measures.put(Quantity.ETA, twoGrid.eta());
        measures.put(Quantity.COMPATIBLE_RELAXATION, relaxation.rate());
        measures.put(Quantity.COMMUTING_DEFECT, commuting.defect());
        Spectrum spectrum = twoGrid.spectrum(MODES, Verdict.HEALTHY);
        Predicate<SlowMode> slow = mode -> mode.rate().value() > Verdict.HEALTHY;
        Measure unneeded = Measure.leftOut("the verdict does not need it");
        return new LevelMeasures(
                depth,
                List.copyOf(violations),
                commuting,
                blockSizes,
                Collections.unmodifiableMap(measures),
                cycle,
                relaxation,
                spectrum,
                GradientShares.of(level, spectrum.top()),
                Whereabouts.of(
                        solver, depth, spectrum.top().stream().filter(slow).toList()),
                slow.test(cycle) ? twoGrid.twiceSmoothedFactor() : unneeded,
                slow.test(cycle) ? twoGrid.relaxedFactor() : unneeded,
                space.overCorrection() > 1);
    }

    public Measure get(Quantity quantity) {
        return Objects.requireNonNull(measures.get(quantity));
    }

    // The method under test may be the very thing that is slow, so the coarse solve does not rely on it.
    private static ApproximateInverse cycleFor(EdgeLevel coarse) {
        if (coarse.nodeCount() == 0) {
            return RugeStueben.cycleFor(coarse.matrix());
        }
        return EdgeHierarchy.build(EdgeLevel.of(coarse.matrix(), coarse.gradient()), Aggregation.smoothed(), 200, 20)
                .cycle(EdgeSmoothers.hybrid()::setUp, Cycle.V);
    }
}
