package org.curlew.gamg.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Wording;
import org.curlew.sparse.Vectors;

/**
 * One solve. It runs a method until its recurrence claims success, then checks the true residual. Where the two have
 * drifted apart it starts again from the true residual, as iterative refinement does, for as long as that helps.
 */
final class CheckedIteration {
    private static final double FLOOR_MARGIN = 10;
    // No one is helped by hearing that a tolerance above this can be reached.
    private static final double NO_SOLUTION = 0.1;
    private static final double LOOSEST_TOLERANCE = 1e-4;
    // By this residual x has its final size, and so the floor is known.
    private static final double SETTLED = 1e-3;
    private static final double WORTHWHILE_GAIN = 0.7;

    private final Iteration setUp;
    private final LinearSystem system;
    private final Stopping rule;
    // A power of two that brings b near 1, so that inner products neither overflow nor underflow.
    private final double scale;
    private final double[] b;
    private final double[] x;
    private final double[] r;
    private final double reference;
    private final List<Note> notes = new ArrayList<>();

    // Rows that others hid; from then on, the residual is the worst of theirs and the whole's.
    private final List<SoftRows> uncovered = new ArrayList<>();
    private ApproximateInverse preconditioner;
    private int fallbacksUsed;
    private double[] history = new double[64];
    private int iterations;
    private double floor;
    private double settledFloor = Double.POSITIVE_INFINITY;
    private boolean floorKnown;
    private boolean cancelled;
    private boolean givenUp;
    private boolean mayFuse = true;
    private boolean fused;
    private boolean softRowsSettled;

    CheckedIteration(Iteration setUp, double[] b, double[] guess, Stopping rule) {
        this.setUp = setUp;
        this.rule = rule;
        system = setUp.system();
        preconditioner = setUp.preconditioner();
        double largest = system.maxNorm(b);
        scale = largest > 0 ? Math.scalb(1.0, -Math.getExponent(largest)) : 1;
        this.b = b.clone();
        // With b = 0 and nothing else to measure against, only x = 0 has a relative residual.
        x = largest == 0 && rule.referenceNorm().isEmpty() ? new double[b.length] : guess.clone();
        Vectors.scale(scale, this.b);
        Vectors.scale(scale, x);
        r = this.b.clone();
        double norm =
                rule.referenceNorm().isPresent() ? scale * rule.referenceNorm().getAsDouble() : norm(r);
        reference = norm == 0 ? 1 : norm;
    }

    Solution solve() {
        history[0] = norm(x) == 0 ? norm(r) / reference : trueResidual();
        if (!Double.isFinite(history[0])) {
            throw new InputException(
                    "the first residual is not finite; look for NaN or infinity in A, b and the guess");
        }
        // It is relaxed only to accept the x at hand.
        double tolerance = rule.tolerance();
        for (boolean refining = false; ; ) {
            if (history[iterations] <= tolerance) {
                if (!uncoversRows(tolerance)) {
                    return finish(Status.CONVERGED, tolerance);
                }
                tolerance = rule.tolerance();
                refining = false;
                continue;
            }
            if (!mayGoOn()) {
                return finish(cancelled ? Status.CANCELLED : Status.ITERATION_LIMIT, tolerance);
            }
            var run = new Run(startSteps(), x, history[iterations], refining);
            floorKnown = refining;
            boolean movedOn = iterate(run);
            double residual = end(run);
            boolean unmet = residual > tolerance;
            boolean stalled = !movedOn && !(residual < WORTHWHILE_GAIN * run.start);
            refining = !movedOn && residual <= SETTLED;
            if (unmet && stalled && !uncovered.isEmpty() && residual <= SoftRows.UNSOLVED) {
                // The rounding of the stiff rows reaches the soft ones, whose floor cannot be foreseen.
                notes.add(Note.of(
                        "rounding leaves a residual of " + Wording.twoDigits(residual) + " in those other rows"));
                uncovered.clear();
                softRowsSettled = true;
                history[iterations] = trueResidual();
                refining = true;
            } else if (unmet && !rule.isStrict() && residual <= relaxedTolerance() && (stalled || floor > tolerance)) {
                tolerance = relaxedTolerance();
            } else if (unmet
                    && stalled
                    && mayGoOn()
                    && (residual <= FLOOR_MARGIN * floor || !moveOn("stalled", Double.POSITIVE_INFINITY))) {
                return finish(Status.STAGNATED, tolerance);
            }
        }
    }

    /** Takes steps until the run should end, and returns whether that is to go on in another way. */
    private boolean iterate(Run run) {
        Pace pace = run.pace;
        for (double residual = step(run); Double.isFinite(residual); residual = step(run)) {
            if (++iterations == history.length) {
                history = Arrays.copyOf(history, 2 * iterations);
            }
            history[iterations] = residual;
            cancelled = !rule.monitor().proceed(iterations, residual);
            run.record(residual);
            if (!floorKnown && residual <= SETTLED) {
                run.updateX();
                floor = roundingFloor();
                settledFloor = floor;
                floorKnown = true;
            }
            double target = run.refining ? Math.min(rule.tolerance(), run.start) / 2 : rule.tolerance();
            double enough = Math.max(target, Math.min(LOOSEST_TOLERANCE, run.refining ? floor / 8 : floor));
            if (residual <= enough
                    || !mayGoOn()
                    || pace.hasDiverged()
                    || (setUp.removeNullPart() != null && pace.falters())) {
                return false;
            }
            if (pace.isSlow(enough) && moveOn("was gaining under a digit in 25 steps", pace.stepsTo(enough))) {
                return true;
            }
            if (setUp.deadEnd() != null && pace.isSlow(enough) && pace.isHopeless(enough, rule.maxIterations())) {
                givenUp = true;
                notes.add(setUp.deadEnd().within("stopped early, since at this pace the iterations would not suffice"));
                return false;
            }
        }
        // The plain steps can tell why a method breaks down.
        mayFuse = false;
        return fused;
    }

    private double step(Run run) {
        if (setUp.removeNullPart() != null) {
            setUp.removeNullPart().accept(r);
        }
        try {
            return relative(run.steps.advance(run.sinceBest, r));
        } catch (InputException negativeEnergy) {
            if (setUp.removeNullPart() == null) {
                throw negativeEnergy;
            }
            return Double.NaN;
        }
    }

    /** Keeps what a run has gained, if anything, and returns the true residual. */
    private double end(Run run) {
        run.updateX();
        floor = floorKnown ? floor : roundingFloor();
        history[iterations] = trueResidual();
        if (!(history[iterations] <= run.start)) {
            run.undo();
            history[iterations] = trueResidual();
            floor = roundingFloor();
        }
        return history[iterations];
    }

    /** Fused steps leave r behind, so they serve only while nothing else looks at it. */
    private KrylovMethod.Steps startSteps() {
        Optional<KrylovMethod.Steps> steps = mayFuse
                        && setUp.method().equals(KrylovMethod.PCG)
                        && setUp.removeNullPart() == null
                        && uncovered.isEmpty()
                        && preconditioner instanceof FusedInverse inverse
                ? inverse.conjugateGradients(system, rule.tolerance() * reference)
                : Optional.empty();
        fused = steps.isPresent();
        return steps.orElseGet(() -> setUp.method().start(system, preconditioner));
    }

    /** Whether the residual meets a tolerance only because a few rows dominate b. From then on, the others count apart. */
    private boolean uncoversRows(double tolerance) {
        Optional<SoftRows> hidden =
                softRowsSettled ? Optional.empty() : SoftRows.unsolved(system, b, x, r, reference, tolerance);
        if (hidden.isEmpty()) {
            return false;
        }
        if (uncovered.isEmpty()) {
            notes.add(Note.of(
                    Note.Kind.STRICTER,
                    "some rows of A are far larger than the rest, and dominate b; so the residual of the rest is"
                            + " measured against its own right-hand side, which is stricter"));
        }
        uncovered.add(hidden.get());
        settledFloor = Double.POSITIVE_INFINITY;
        history[iterations] = hidden.get().relative(r);
        return true;
    }

    private boolean mayGoOn() {
        return iterations < rule.maxIterations() && !cancelled && !givenUp;
    }

    private boolean moveOn(String symptom, double stepsToGo) {
        boolean inTime = iterations + stepsToGo <= rule.maxIterations();
        for (int next = fallbacksUsed; next < setUp.fallbacks().size(); next++) {
            Fallback fallback = setUp.fallbacks().get(next);
            Optional<ApproximateInverse> stronger =
                    fallback.inPlaceOf().apply(inTime ? stepsToGo : Double.POSITIVE_INFINITY);
            if (stronger.isPresent()) {
                preconditioner = stronger.get();
                fallbacksUsed = next + 1;
                notes.add(Note.of(
                        Note.Kind.FALLBACK,
                        "after " + iterations + " iterations the solve " + symptom + ", so it went on with "
                                + fallback.name().get()));
                return true;
            }
        }
        return false;
    }

    private double trueResidual() {
        system.residual(b, x, r);
        return relative(norm(r));
    }

    /** The relative residual of r, whose norm is given. */
    private double relative(double norm) {
        double worst = norm / reference;
        for (int k = 0; k < uncovered.size(); k++) {
            worst = Math.max(worst, uncovered.get(k).relative(r));
        }
        return worst;
    }

    private double norm(double[] v) {
        return Math.sqrt(system.dot(v, v));
    }

    /** On a singular system, what a settled x gains is a null part, which must not loosen the tolerance. */
    private double roundingFloor() {
        double present = system.roundingError(x) / reference;
        for (SoftRows rows : uncovered) {
            present = Math.max(present, rows.roundingFloor(x));
        }
        // A floor that overflowed is no reason to loosen anything.
        present = Double.isFinite(present) ? present : 0;
        return setUp.removeNullPart() == null ? present : Math.min(present, settledFloor);
    }

    private double relaxedTolerance() {
        return Math.min(LOOSEST_TOLERANCE, FLOOR_MARGIN * floor);
    }

    private Solution finish(Status status, double tolerance) {
        double residual = history[iterations];
        if (tolerance > rule.tolerance()) {
            note(
                    "rounding puts a floor of about %.1e under the residual, so the tolerance is %.1e and not %.0e",
                    floor, tolerance, rule.tolerance());
        } else if (status == Status.STAGNATED && residual >= Math.max(history[0], LOOSEST_TOLERANCE)) {
            notes.add(Note.of("the iteration diverged or made no progress; try another smoother or coarsening"));
        } else if (status == Status.STAGNATED && residual >= Math.max(NO_SOLUTION, FLOOR_MARGIN * floor)) {
            notes.add(
                    Note.of(
                            "the residual stopped falling far above the rounding floor; try another Krylov method, smoother or coarsening"));
        } else if (status == Status.STAGNATED) {
            note(
                    "the residual stopped falling at %.1e (the rounding floor is about %.1e); a tolerance of %.1e can"
                            + " be reached",
                    residual, floor, 2 * residual);
        }
        double largest = system.maxNorm(x);
        if (status == Status.CONVERGED && largest > 0 && largest / scale < Double.MIN_NORMAL) {
            throw new InputException(Wording.UNDERFLOW);
        }
        Vectors.scale(1 / scale, x);
        return new Solution(x, status, Arrays.copyOf(history, iterations + 1), tolerance, floor, notes);
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency.
    private void note(String format, double first, double second, double third) {
        notes.add(Note.of(String.format(Locale.ROOT, format, first, second, third)));
    }
}
