package org.curlew.gamg.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.curlew.io.InputException;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;

/**
 * One solve. It runs a method until its recurrence claims success, then checks the true residual. Where the two have
 * drifted apart it starts again from the true residual, as iterative refinement does, for as long as that helps. x takes
 * only the steps that lead to a new lowest residual.
 */
final class CheckedIteration {
    private static final double FLOOR_MARGIN = 10;
    private static final double LOOSEST_TOLERANCE = 1e-4;
    // By this residual x has its final size, and so the floor is known.
    private static final double SETTLED = 1e-3;
    private static final double WORTHWHILE_GAIN = 0.7;

    private static final VectorKernel MOVE = (from, to, source, target, unused) -> {
        for (int i = from; i < to; i++) {
            target[i] += source[i];
            source[i] = 0;
        }
    };

    private final Iteration setUp;
    private final LinearSystem system;
    private final Stopping rule;
    private final Ranges rows;
    // A power of two that brings b near 1, so that inner products neither overflow nor underflow.
    private final double scale;
    private final double[] b;
    private final double[] x;
    private final double[] r;
    private final double reference;
    private final List<String> notes = new ArrayList<>();

    private ApproximateInverse preconditioner;
    private int fallbacksUsed;
    private double[] history = new double[64];
    private int iterations;
    private double floor;
    private double settledFloor = Double.POSITIVE_INFINITY;
    private boolean cancelled;

    CheckedIteration(Iteration setUp, double[] b, double[] guess, Stopping rule) {
        this.setUp = setUp;
        this.rule = rule;
        system = setUp.system;
        preconditioner = setUp.preconditioner;
        rows = Ranges.over(b.length);
        double largest = Vectors.maxNorm(b);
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

    Solution run() {
        double residual = norm(x) == 0 ? norm(r) / reference : trueResidual();
        if (!Double.isFinite(residual)) {
            throw new InputException(
                    "the first residual is not finite; look for NaN or infinity in A, b and the guess");
        }
        history[0] = residual;
        boolean refining = false;
        while (residual > rule.tolerance() && mayGoOn()) {
            double before = residual;
            double[] earlier = x.clone();
            boolean movedOn = runOnce(before, refining);
            residual = trueResidual();
            if (!(residual <= before)) {
                System.arraycopy(earlier, 0, x, 0, x.length);
                residual = trueResidual();
                floor = roundingFloor();
            }
            history[iterations] = residual;
            refining = !movedOn && residual <= SETTLED;
            if (residual <= rule.tolerance()) {
                break;
            }
            boolean stalled = !movedOn && !(residual < WORTHWHILE_GAIN * before);
            if (!rule.isStrict() && residual <= relaxedTolerance() && (stalled || floor > rule.tolerance())) {
                return result(Status.CONVERGED, relaxedTolerance());
            }
            if (stalled && mayGoOn()) {
                if (residual <= FLOOR_MARGIN * floor || !moveOn("stalled", Double.POSITIVE_INFINITY)) {
                    return result(Status.STAGNATED, rule.tolerance());
                }
            }
        }
        Status unfinished = cancelled ? Status.CANCELLED : Status.ITERATION_LIMIT;
        return result(residual <= rule.tolerance() ? Status.CONVERGED : unfinished, rule.tolerance());
    }

    /** Runs the method from the present residual, and returns whether it was left for a fallback. */
    private boolean runOnce(double start, boolean refining) {
        KrylovMethod.Steps steps = setUp.method.startOn(system, preconditioner);
        double target = refining ? Math.min(rule.tolerance(), start) / 2 : rule.tolerance();
        // Corrections gather apart from x: added one by one, each would be rounded to the size of x.
        double[] best = new double[x.length];
        double[] sinceBest = new double[x.length];
        var pace = new Pace(start);
        boolean floorKnown = refining;
        boolean movedOn = false;
        while (mayGoOn() && !movedOn) {
            double residual = step(steps, sinceBest) / reference;
            if (!Double.isFinite(residual)) {
                break;
            }
            count(residual);
            pace.record(residual);
            if (pace.isBest()) {
                rows.run(MOVE, sinceBest, best, best);
            }
            if (!floorKnown && residual <= SETTLED) {
                rows.run(MOVE, best, x, x);
                floor = roundingFloor();
                settledFloor = floor;
                floorKnown = true;
            }
            double enough = Math.max(target, Math.min(LOOSEST_TOLERANCE, refining ? floor / 8 : floor));
            if (residual <= enough || pace.hasDiverged() || (setUp.removeNullPart != null && pace.falters())) {
                break;
            }
            movedOn = pace.isSlow(enough)
                    && mayGoOn()
                    && moveOn("was gaining under a digit in 25 steps", pace.stepsTo(enough));
        }
        rows.run(MOVE, best, x, x);
        if (!floorKnown) {
            floor = roundingFloor();
        }
        return movedOn;
    }

    private double step(KrylovMethod.Steps steps, double[] correction) {
        Consumer<double[]> removeNullPart = setUp.removeNullPart;
        if (removeNullPart == null) {
            return steps.advance(correction, r);
        }
        removeNullPart.accept(r);
        try {
            return steps.advance(correction, r);
        } catch (InputException negativeEnergy) {
            return Double.NaN;
        }
    }

    private void count(double residual) {
        if (++iterations == history.length) {
            history = Arrays.copyOf(history, 2 * iterations);
        }
        history[iterations] = residual;
        cancelled = !rule.monitor().proceed(iterations, residual);
    }

    private boolean mayGoOn() {
        return iterations < rule.maxIterations() && !cancelled;
    }

    private boolean moveOn(String symptom, double stepsToGo) {
        boolean inTime = iterations + stepsToGo <= rule.maxIterations();
        for (int next = fallbacksUsed; next < setUp.fallbacks.size(); next++) {
            Fallback fallback = setUp.fallbacks.get(next);
            Optional<ApproximateInverse> stronger = fallback.inPlaceOf(inTime ? stepsToGo : Double.POSITIVE_INFINITY);
            if (stronger.isPresent()) {
                preconditioner = stronger.get();
                fallbacksUsed = next + 1;
                notes.add("after " + iterations + " iterations the solve " + symptom + ", so it went on with "
                        + fallback);
                return true;
            }
        }
        return false;
    }

    private double trueResidual() {
        system.residual(b, x, r);
        return norm(r) / reference;
    }

    private double norm(double[] v) {
        return Math.sqrt(system.dot(v, v));
    }

    /** On a singular system, what a settled x gains is a null part, which must not loosen the tolerance. */
    private double roundingFloor() {
        double present = system.roundingError(x) / reference;
        return setUp.removeNullPart == null ? present : Math.min(present, settledFloor);
    }

    private double relaxedTolerance() {
        return Math.min(LOOSEST_TOLERANCE, FLOOR_MARGIN * floor);
    }

    private Solution result(Status status, double tolerance) {
        double residual = history[iterations];
        if (tolerance > rule.tolerance()) {
            note(
                    "rounding puts a floor of about %.1e under the residual, so the tolerance is %.1e and not %.0e",
                    floor, tolerance, rule.tolerance());
        } else if (status == Status.STAGNATED && residual >= Math.max(history[0], LOOSEST_TOLERANCE)) {
            notes.add("the iteration diverged or made no progress; try another smoother or coarsening");
        } else if (status == Status.STAGNATED) {
            note(
                    "the residual stopped falling at %.1e (the rounding floor is about %.1e); a tolerance of %.1e can"
                            + " be reached",
                    residual, floor, 2 * residual);
        }
        Vectors.scale(1 / scale, x);
        return new Solution(x, status, Arrays.copyOf(history, iterations + 1), tolerance, floor, notes);
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency.
    private void note(String format, double first, double second, double third) {
        notes.add(String.format(Locale.ROOT, format, first, second, third));
    }
}
