package org.curlew.gamg.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;

/**
 * Runs a method until its recurrence claims success, then checks the true residual. Where the two have drifted apart it
 * starts again from the true residual, as iterative refinement does, for as long as that helps.
 */
final class CheckedIteration {
    private static final double UNIT_ROUND_OFF = 0x1p-53;
    private static final double FLOOR_MARGIN = 10;
    private static final double LOOSEST_TOLERANCE = 1e-4;
    // By this residual x has its final size, and so the floor is known.
    private static final double SETTLED = 1e-3;
    private static final double WORTHWHILE_GAIN = 0.7;
    // The residual of conjugate gradients may rise by the root of the condition number while the error falls.
    private static final double DIVERGED = 1e10;

    private final CsrMatrix a;
    private final Stopping rule;
    // A power of two that brings b near 1, so that inner products neither overflow nor underflow.
    private final double scale;
    private final double[] b;
    private final double[] x;
    private final double[] r;
    private final double reference;
    private double[] history = new double[32];
    private int iterations;
    private double floor;
    private boolean cancelled;

    CheckedIteration(CsrMatrix a, double[] b, double[] guess, Stopping rule) {
        if (b.length != a.numRows() || guess.length != a.numRows()) {
            throw new InputException("the matrix has " + a.numRows() + " rows, but b has " + b.length
                    + " values and the initial guess " + guess.length + "; give one value for each row");
        }
        this.a = a;
        this.rule = rule;
        double largest = Vectors.maxNorm(b);
        scale = largest > 0 ? Math.scalb(1.0, -Math.getExponent(largest)) : 1;
        this.b = b.clone();
        // With b = 0 and nothing else to measure against, only x = 0 has a relative residual.
        x = largest == 0 && rule.referenceNorm().isEmpty() ? new double[b.length] : guess.clone();
        Vectors.scale(scale, this.b);
        Vectors.scale(scale, x);
        r = this.b.clone();
        double norm =
                rule.referenceNorm().isPresent() ? scale * rule.referenceNorm().getAsDouble() : Vectors.norm(r);
        reference = norm == 0 ? 1 : norm;
    }

    Solution run(Supplier<KrylovMethod.Steps> method) {
        double residual = Vectors.maxNorm(x) == 0 ? Vectors.norm(r) / reference : trueResidual();
        if (!Double.isFinite(residual)) {
            throw new InputException(
                    "the first residual is not finite; look for NaN or infinity in A, b and the guess");
        }
        history[0] = residual;
        while (residual > rule.tolerance() && iterations < rule.maxIterations() && !cancelled) {
            double before = residual;
            double[] earlier = x.clone();
            boolean refining = iterations > 0;
            iterate(method.get(), refining ? Math.min(rule.tolerance(), residual) / 2 : rule.tolerance(), refining);
            residual = trueResidual();
            if (!(residual <= (refining ? before : DIVERGED * before))) {
                System.arraycopy(earlier, 0, x, 0, x.length);
                residual = before;
                floor = roundingFloor();
            }
            history[iterations] = residual;
            boolean stalled = !(residual < WORTHWHILE_GAIN * before);
            if (residual > rule.tolerance() && !rule.isStrict() && residual <= relaxedTolerance()) {
                if (stalled || floor > rule.tolerance()) {
                    return result(Status.CONVERGED, relaxedTolerance());
                }
            }
            if (residual > rule.tolerance() && stalled && iterations < rule.maxIterations() && !cancelled) {
                return result(Status.STAGNATED, rule.tolerance());
            }
        }
        Status unfinished = cancelled ? Status.CANCELLED : Status.ITERATION_LIMIT;
        return result(residual <= rule.tolerance() ? Status.CONVERGED : unfinished, rule.tolerance());
    }

    // Corrections gather apart from x: added one by one, each would be rounded to the size of x.
    private void iterate(KrylovMethod.Steps steps, double target, boolean refining) {
        double[] correction = new double[x.length];
        boolean floorKnown = refining;
        while (iterations < rule.maxIterations() && !cancelled) {
            double residual = steps.advance(correction, r) / reference;
            if (!Double.isFinite(residual)) {
                break;
            }
            if (++iterations == history.length) {
                history = Arrays.copyOf(history, 2 * iterations);
            }
            history[iterations] = residual;
            cancelled = !rule.monitor().proceed(iterations, residual);
            if (!floorKnown && residual <= SETTLED) {
                absorb(correction);
                floor = roundingFloor();
                floorKnown = true;
            }
            if (residual > DIVERGED * history[0]
                    || residual <= Math.max(target, Math.min(LOOSEST_TOLERANCE, refining ? floor / 8 : floor))) {
                break;
            }
        }
        absorb(correction);
        if (!floorKnown) {
            floor = roundingFloor();
        }
    }

    private void absorb(double[] correction) {
        Vectors.addScaled(1, correction, x);
        Arrays.fill(correction, 0);
    }

    private double trueResidual() {
        a.residual(b, x, r);
        return Vectors.norm(r) / reference;
    }

    private double roundingFloor() {
        double squares = Ranges.sum(x.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                double row = 0;
                for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                    row += Math.abs(a.value(k) * x[a.column(k)]);
                }
                sum += row * row;
            }
            return sum;
        });
        return UNIT_ROUND_OFF * Math.sqrt(squares) / reference;
    }

    private double relaxedTolerance() {
        return Math.min(LOOSEST_TOLERANCE, FLOOR_MARGIN * floor);
    }

    private Solution result(Status status, double tolerance) {
        List<String> notes = List.of();
        if (tolerance > rule.tolerance()) {
            notes = List.of(String.format(
                    Locale.ROOT,
                    "rounding puts a floor of about %.1e under the residual, so the tolerance is %.1e and not %.0e",
                    floor,
                    tolerance,
                    rule.tolerance()));
        } else if (status == Status.STAGNATED && history[iterations] >= Math.max(history[0], LOOSEST_TOLERANCE)) {
            notes = List.of("the iteration diverged or made no progress; try another smoother or coarsening");
        } else if (status == Status.STAGNATED) {
            notes = List.of(String.format(
                    Locale.ROOT,
                    "the residual stopped falling at %.1e (the rounding floor is about %.1e); a tolerance of %.1e can be reached",
                    history[iterations],
                    floor,
                    2 * history[iterations]));
        }
        Vectors.scale(1 / scale, x);
        return new Solution(x, status, Arrays.copyOf(history, iterations + 1), tolerance, floor, notes);
    }
}
