package org.curlew.hcurl.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * One solve with a singular matrix. The part of b along the null space is taken out first, however small, because the
 * preconditioner would magnify it; its size then decides the status.
 *
 * <p>Null vectors that are not gradients of G's columns, such as the field round a hole or between two separate
 * Dirichlet walls, are looked for only if the iteration stalls.
 */
final class SingularSolve {
    private static final int MOST_FIELDS = 64;
    private static final double ABOVE_FLOOR = 10;
    private static final double LEAST_NOISE = 1e-12;
    private static final double FIELD_TOLERANCE = 1e-10;
    private static final double SMALLEST_FIELD = 1e-6;
    private static final double SMALLEST_REST = 1e-4;

    private final CsrMatrix a;
    private final NullGradients gradients;
    private final KrylovMethod method;
    private final ApproximateInverse cycle;
    private final boolean project;
    private final List<double[]> fields = new ArrayList<>();

    SingularSolve(
            CsrMatrix a, NullGradients gradients, KrylovMethod method, ApproximateInverse cycle, boolean project) {
        this.a = a;
        this.gradients = gradients;
        this.method = BestIterate.of(method, this::withoutNullPart);
        this.cycle = cycle;
        this.project = project;
    }

    /** Solves, with residuals measured against {@code reference}, which is positive. */
    Solution run(double[] b, double[] guess, Stopping rule, double reference) {
        Attempt first = attempt(b, guess, rule, reference);
        Solution stalled = first.solution;
        boolean aboveFloor = stalled.relativeResidual() > noise(stalled);
        if (stalled.status() != Status.STAGNATED || !aboveFloor || !findFields()) {
            return judge(b, first, new double[0], rule, reference);
        }
        Attempt second =
                attempt(b, guess, rule.withMaxIterations(rule.maxIterations() - stalled.iterations()), reference);
        return judge(b, second, Arrays.copyOf(stalled.residuals(), stalled.iterations()), rule, reference);
    }

    /**
     * A solve for the compatible part of b.
     *
     * @param nullPart the norm of what was taken out, over the reference
     * @param norm what the solution's residuals are measured against
     */
    private record Attempt(Solution solution, double nullPart, double norm) {}

    private Attempt attempt(double[] b, double[] guess, Stopping rule, double reference) {
        double[] compatible = withoutNullPart(b);
        double nullPart = Vectors.distance(b, compatible) / reference;
        double used = nullPart / rule.tolerance();
        // What is left of b, or of the tolerance: the null part stays in the residual, at right angles to the rest.
        double left = project
                ? Math.min(
                        1,
                        Math.max(
                                SMALLEST_REST, Vectors.norm(compatible) / Math.max(Double.MIN_NORMAL, Vectors.norm(b))))
                : used < 1 ? Math.max(0.01, Math.sqrt(1 - used * used)) : 1;
        Solution solution = method.solve(a, cycle, compatible, guess, rule.withReferenceNorm(left * reference));
        return new Attempt(solution, nullPart, left * reference);
    }

    private Solution judge(double[] b, Attempt attempt, double[] earlier, Stopping rule, double reference) {
        Solution found = attempt.solution;
        double[] history = Arrays.copyOf(earlier, earlier.length + found.iterations() + 1);
        System.arraycopy(found.residuals(), 0, history, earlier.length, found.iterations() + 1);
        List<String> notes = new ArrayList<>(found.notes());
        Status status = found.status();
        double tolerance = found.tolerance();
        boolean notable = attempt.nullPart > Math.max(tolerance, noise(found));
        String part = Wording.twoDigits(attempt.nullPart) + " of its norm, along "
                + (fields.isEmpty()
                        ? "gradients where beta = 0"
                        : "gradients and other curl-free fields where beta = 0");
        if (project) {
            notes.add("removed a part of b, " + part + "; the residual is that of the rest");
        } else {
            double[] residual = new double[b.length];
            a.residual(b, found.x(), residual);
            double relative = Vectors.norm(residual) / reference;
            history[history.length - 1] = relative;
            if (notable && relative > tolerance && status != Status.CANCELLED) {
                status = Status.INCOMPATIBLE;
                notes.add("there is no solution: b has a part, " + part + ", which no x can produce; make the source"
                        + " divergence-free there, or project b (--project-rhs); x solves for the rest of b");
            } else if (status == Status.CONVERGED && relative > tolerance) {
                // Only round-off is in the way, which the standard rule forgives.
                status = rule.isStrict() || relative > 1e-4 ? Status.STAGNATED : status;
                tolerance = status == Status.CONVERGED ? relative : tolerance;
                notes.add("rounding leaves a residual of " + Wording.twoDigits(relative) + ", so a tolerance of "
                        + Wording.twoDigits(2 * relative) + " can be reached");
            }
        }
        double floor = found.roundingFloor() * (project ? 1 : attempt.norm / reference);
        return new Solution(found.x(), status, history, tolerance, floor, notes);
    }

    /** The relative residual that rounding can explain. */
    private double noise(Solution solution) {
        return Math.max(ABOVE_FLOOR * solution.roundingFloor(), Math.max(LEAST_NOISE, gradients.roundOff()));
    }

    private double[] withoutNullPart(double[] v) {
        double[] rest = gradients.removeFrom(v);
        for (double[] field : fields) {
            Vectors.addScaled(-Vectors.dot(field, rest), field, rest);
        }
        return rest;
    }

    /** For any v, v less the solution of A x = A v is a null vector. A second pass takes it to round-off. */
    private boolean findFields() {
        while (fields.size() < MOST_FIELDS) {
            double[] field = Vectors.random(a.numRows(), fields.size());
            for (int pass = 0; pass < 2; pass++) {
                double before = Vectors.norm(field);
                Stopping rule = Stopping.standard().withTolerance(pass == 0 ? FIELD_TOLERANCE : 1e-5);
                double[] image = withoutNullPart(a.times(field));
                Vectors.addScaled(
                        -1,
                        method.solve(a, cycle, image, new double[image.length], rule)
                                .x(),
                        field);
                field = withoutNullPart(field);
                double after = Vectors.norm(field);
                if (after < (pass == 0 ? SMALLEST_FIELD : 0.5) * before) {
                    return !fields.isEmpty();
                }
                Vectors.scale(1 / after, field);
            }
            if (!isNull(field)) {
                break;
            }
            fields.add(field);
        }
        return !fields.isEmpty();
    }

    private boolean isNull(double[] field) {
        double[] diagonal = a.diagonal();
        Arrays.setAll(diagonal, i -> diagonal[i] * field[i]);
        return Math.abs(Vectors.dot(field, a.times(field))) <= gradients.roundOff() * Vectors.dot(field, diagonal);
    }
}
