package org.curlew.hcurl.measures;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/** All that was measured on one level. {@link TwoGrid} defines the factors and constants. */
public final class LevelMeasures {
    private static final int MODES = 6;

    private final int depth;
    private final List<Violation> violations;
    private final CommutingDefect commuting;
    private final int[] blockSizes;
    private final Spectrum spectrum;
    private final double[] gradientShares;
    private final Optional<Whereabouts> whereabouts;
    private final Measure twiceSmoothed;
    private final Measure relaxed;
    private final boolean overCorrected;
    private final SlowMode cycle;
    private final SlowMode compatibleRelaxation;
    private final Map<Quantity, Measure> measures = new EnumMap<>(Quantity.class);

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

    LevelMeasures(CurlSolver solver, int depth, Effort effort) {
        this.depth = depth;
        EdgeLevel level = solver.levels().get(depth);
        EdgeLevel coarse = solver.levels().get(depth + 1);
        CoarseSpace space = solver.hierarchy().coarseSpace(depth);
        Smoother smoother = solver.multigrid().smoother(depth);
        Legality legality = depth == 0 ? Legality.of(level, solver.system().renumbering()) : Legality.of(level);
        violations = Stream.concat(
                        legality.ofCoarsening(space, coarse.gradient()).stream(),
                        legality.ofSmoother(smoother).stream())
                .toList();
        commuting = CommutingDefect.of(level, space.prolongation(), coarse.gradient());
        blockSizes = space.splitting()
                .map(splitting -> InteriorBlocks.of(level.matrix(), splitting))
                .map(blocks -> IntStream.range(0, blocks.count())
                        .map(blocks::size)
                        .sorted()
                        .toArray())
                .orElse(new int[0]);
        TwoGrid twoGrid = TwoGrid.of(
                level.matrix(), smoother, space, effort.withCoarsePreconditioner(a -> cycleFor(coarse.withMatrix(a))));
        cycle = twoGrid.cycle();
        compatibleRelaxation = twoGrid.compatibleRelaxation();
        for (Quantity quantity : Quantity.values()) {
            measures.put(
                    quantity,
                    switch (quantity) {
                        case FACTOR -> cycle.rate();
                        case IDEAL_FACTOR -> twoGrid.idealFactor();
                        case BEST_FACTOR -> twoGrid.bestFactor();
                        case SMOOTHING_FACTOR -> twoGrid.smoothingFactor();
                        case SHARP_CONSTANT -> twoGrid.sharpConstant();
                        case WEAK_APPROXIMATION -> twoGrid.weakApproximation();
                        case BOUND -> twoGrid.bound();
                        case ETA -> twoGrid.eta();
                        case COMPATIBLE_RELAXATION -> compatibleRelaxation.rate();
                        case COMMUTING_DEFECT -> commuting.defect();
                    });
        }
        spectrum = twoGrid.spectrum(MODES, Verdict.HEALTHY);
        gradientShares = GradientShares.of(level, spectrum.top());
        whereabouts = Whereabouts.of(
                solver,
                depth,
                spectrum.top().stream()
                        .filter(mode -> mode.rate().value() > Verdict.HEALTHY)
                        .toList());
        overCorrected = space.overCorrection() > 1;
        boolean slow = cycle.rate().value() > Verdict.HEALTHY;
        Measure unneeded = Measure.leftOut("the verdict does not need it");
        twiceSmoothed = slow ? twoGrid.twiceSmoothedFactor() : unneeded;
        relaxed = slow ? twoGrid.relaxedFactor() : unneeded;
    }

    /** How many levels lie above this one. */
    public int depth() {
        return depth;
    }

    /** One of the numbers. */
    public Measure get(Quantity quantity) {
        return Objects.requireNonNull(measures.get(quantity));
    }

    /** The rules that the coarsening or the smoother breaks here. */
    public List<Violation> violations() {
        return violations;
    }

    /** The commuting defect, with the edge where it is largest. */
    public CommutingDefect commuting() {
        return commuting;
    }

    /** The sizes of the {@link InteriorBlocks}, ascending; none if there is no splitting. */
    public int[] blockSizes() {
        return blockSizes.clone();
    }

    /** The two-grid cycle's factor, with its slowest error. */
    public SlowMode cycle() {
        return cycle;
    }

    /** The six slowest errors, and how many in all are slower than {@link Verdict#HEALTHY}. */
    public Spectrum spectrum() {
        return spectrum;
    }

    /** For each of those, the share of its energy that is a gradient's; NaN where rounding hides that. */
    public double[] gradientShares() {
        return gradientShares.clone();
    }

    /** The walls or a thin layer, if those of them that are slow crowd there. */
    public Optional<Whereabouts> whereabouts() {
        return whereabouts;
    }

    /** {@link TwoGrid#twiceSmoothedFactor()}; left out on a healthy level. */
    public Measure twiceSmoothedFactor() {
        return twiceSmoothed;
    }

    /** {@link TwoGrid#relaxedFactor()}; left out on a healthy level. */
    public Measure relaxedFactor() {
        return relaxed;
    }

    /** The rate of compatible relaxation, with an error that shows where it is slow. */
    public SlowMode compatibleRelaxation() {
        return compatibleRelaxation;
    }

    boolean isOverCorrected() {
        return overCorrected;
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
