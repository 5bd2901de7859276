package org.curlew.hcurl;

import java.util.Optional;
import java.util.function.Consumer;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.HarmonicMatrix;
import org.curlew.gamg.pipeline.HarmonicReduction;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.hcurl.internal.waves.GradientCorrection;
import org.curlew.hcurl.internal.waves.GradientPhases;
import org.curlew.hcurl.nullspace.NullSpace;
import org.curlew.io.InputException;
import org.curlew.io.Wording;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/** A complex or indefinite system, which the cycle of a definite one preconditions part by part; immutable. */
final class HarmonicSystem implements Equations {
    // Below the first resonance a solve takes under half of this.
    private static final int MANY_ITERATIONS = 100;
    // A Krylov method makes up for a rough cycle far less well on a spectrum that is spread round the origin.
    private static final int CYCLES = 2;
    private static final int CYCLES_FOR_WAVES = 3;
    private static final Stopping TRIAL =
            Stopping.standard().withTolerance(1e-4).withMaxIterations(40);

    private final HarmonicReduction reduction;
    private final DefiniteSystem definite;
    private final @Nullable NullSpace nullSpace;
    private final GradientPhases phases;
    private final Optional<GradientCorrection> correction;

    HarmonicSystem(HarmonicMatrix a, DefiniteSystem definite) {
        this.definite = definite;
        reduction = a.reducedLike(definite.lifting());
        nullSpace = stacked(definite);
        if (nullSpace != null && !nullSpace.isNullFor(reduction.system())) {
            throw new InputException(
                    "the definite matrix lacks a mass term where A has one; " + Wording.CURE_FOR_WAVES);
        }
        phases = new GradientPhases(reduction.matrix(), definite.lifting().diagonal(), definite.gradients());
        correction = nullSpace == null ? phases.correction(reduction.parts()) : Optional.empty();
    }

    /** The same system, once the definite one's null space is complete. */
    HarmonicSystem(HarmonicSystem same, DefiniteSystem completed) {
        reduction = same.reduction;
        phases = same.phases;
        correction = same.correction;
        definite = completed;
        nullSpace = stacked(completed);
    }

    private @Nullable NullSpace stacked(DefiniteSystem system) {
        int length = reduction.matrix().real().numRows();
        return system.nullSpace()
                .map(space -> space.stacked(length, reduction.parts()))
                .orElse(null);
    }

    @Override
    public Lifting lifting() {
        return reduction;
    }

    @Override
    public LinearSystem linearSystem() {
        return reduction.system();
    }

    @Override
    public Optional<NullSpace> nullSpace() {
        return Optional.ofNullable(nullSpace);
    }

    @Override
    public ApproximateInverse around(ApproximateInverse cycle) {
        ApproximateInverse real = Chebyshev.ofCycles(
                definite.linearSystem(), definite.around(cycle), phases.isWave() ? CYCLES_FOR_WAVES : CYCLES);
        var parts = new PartByPart(real, definite.lifting().freeCount(), reduction.parts());
        return completed(correction.map(added -> added.around(parts)).orElse(parts));
    }

    @Override
    public ApproximateInverse preconditioner(Preconditioning cycle) {
        return turned(cycle).map(this::completed).orElseGet(() -> around(cycle.inverse()));
    }

    /** Phases that vary with the curl-curl term would keep it from cancelling on the gradients, whose cycle would magnify the rest. */
    private Optional<ApproximateInverse> turned(Preconditioning cycle) {
        boolean onOwnEdges =
                definite instanceof PlainSystem && !definite.lifting().isScaled();
        boolean eddyCurrents = reduction.parts() == 2 && !phases.isWave() && phases.hasCurlInOnePart();
        return onOwnEdges && eddyCurrents ? cycle.turned(phases) : Optional.empty();
    }

    /** Adds the rows with a penalty, and keeps the null space out. */
    private ApproximateInverse completed(ApproximateInverse onFreeRows) {
        ApproximateInverse whole = reduction.around(onFreeRows);
        if (nullSpace == null) {
            return whole;
        }
        // Conjugate residuals precondition other vectors than the residual, which is all that the loop keeps clean.
        Consumer<double[]> keeper = nullSpace.keeper();
        double[] clean = new double[linearSystem().size()];
        return (r, z) -> {
            System.arraycopy(r, 0, clean, 0, r.length);
            keeper.accept(clean);
            whole.apply(clean, z);
        };
    }

    /** A slow solve may be the fault of the spectrum, which no stronger cycle mends. So the cycle is first tried alone. */
    @Override
    public boolean blames(Preconditioning cycle) {
        if (turned(cycle).isPresent()) {
            // The spectrum of eddy currents is harmless, and the trial would not see the phases.
            return true;
        }
        LinearSystem system = definite.linearSystem();
        double[] zero = new double[system.size()];
        double[] random = Vectors.random(zero.length, 1);
        Optional<NullSpace> space = definite.nullSpace();
        return !Iteration.of(system, KrylovMethod.PCG, definite.around(cycle.inverse()))
                .semidefinite(space.map(NullSpace::keeper).orElse(residual -> {}))
                .solve(space.map(known -> known.without(random)).orElse(random), zero, TRIAL)
                .converged();
    }

    /** What to tell the user at set-up. */
    Optional<String> warning() {
        return phases.changesSign()
                ? Optional.of(
                        "the mass term changes its sign between regions, so fields at their borders may be close to"
                                + " resonance, and the solve very slow; loss helps, and a direct solver may be the better choice")
                : Optional.empty();
    }

    /** The likely reason for a slow solve of a wave problem. */
    Optional<String> remarkOn(Outcome outcome) {
        return phases.isWave() && !phases.changesSign() && outcome.iterations() > MANY_ITERATIONS
                ? Optional.of(
                        "a wave problem takes more iterations with each resonance below its frequency; for a device"
                                + " of over a wavelength or two, raise the limit on iterations, or take a direct solver")
                : Optional.empty();
    }
}
