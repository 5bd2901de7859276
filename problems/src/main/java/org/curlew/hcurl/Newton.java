package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.curlew.fem.Saturation;
import org.curlew.gamg.krylov.Monitor;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.Note;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * Newton's method for a static field under B-H curves. The field has the least of a convex energy, so a search along each step for that
 * energy's minimum makes it converge from any start.
 */
final class Newton {
    private static final int MOST_STEPS = 100;
    private static final int MOST_TRIALS = 40;
    // Far from the solution, a better step would be no more use.
    private static final double LOOSEST = 1e-2;
    // A length is good where the energy's slope has fallen to this share.
    private static final double FLAT = 0.1;

    private final Saturation equation;
    private final Stopping rule;
    private final List<Note> notes = new ArrayList<>();
    private EdgeSolver solver;

    /** The solver is set up for some matrix of the same pattern. */
    Newton(Saturation equation, EdgeSolver solver, Stopping rule) {
        this.equation = equation;
        this.solver = solver;
        this.rule = rule;
    }

    /** The residuals are the true ones, over that of x = 0. */
    Solution solve(double[] start, Monitor progress) {
        double[] zero = new double[start.length];
        double reference = Vectors.norm(equation.residual(zero));
        double[] x = reference > 0 ? start.clone() : zero.clone();
        DoubleStream.Builder residuals = DoubleStream.builder();
        Status last = Status.CONVERGED;
        for (int step = 0; ; step++) {
            double[] residual = equation.residual(x);
            CsrMatrix tangent = equation.tangent(x);
            double relative = reference > 0 ? Vectors.norm(residual) / reference : 0;
            double floor = reference > 0
                    ? 0x1p-53
                            * Vectors.norm(
                                    tangent.map((i, j, value) -> value * x[j]).absoluteRowSums())
                            / reference
                    : 0;
            double tolerance =
                    rule.isStrict() ? rule.tolerance() : Math.max(rule.tolerance(), Math.min(10 * floor, 1e-4));
            residuals.add(relative);
            boolean proceed = step == 0 || progress.proceed(step, relative);
            Status end = relative <= tolerance
                    ? Status.CONVERGED
                    : !proceed
                            ? Status.CANCELLED
                            : relative < floor
                                    ? Status.STAGNATED
                                    : step == MOST_STEPS
                                            ? Status.ITERATION_LIMIT
                                            : last == Status.CONVERGED ? null : last;
            if (end != null) {
                return new Solution(x, end, residuals.build().toArray(), tolerance, floor, notes);
            }
            solver = solverFor(tangent);
            Solution direction = solver.solve(
                    residual,
                    zero,
                    rule.withTolerance(Math.min(LOOSEST, Math.max(relative, tolerance / relative / 4))));
            notes.addAll(direction.findings());
            double length = length(x, direction.x(), Vectors.dot(residual, direction.x()));
            Vectors.addScaled(length, direction.x(), x);
            // A linear solve that rounding or its limit stopped still gave a step.
            last = length == 0
                    ? Status.STAGNATED
                    : direction.status() == Status.CANCELLED ? Status.CANCELLED : Status.CONVERGED;
        }
    }

    /** The solver for another matrix of the same pattern. */
    EdgeSolver solverFor(CsrMatrix matrix) {
        return solver.update(ComplexMatrix.of(matrix));
    }

    /** The energy falls at the rate r . d, which itself falls along the step. Unlike the energy, that rate keeps its digits near the end. */
    private double length(double[] x, double[] direction, double atStart) {
        double low = 0;
        double high = 1;
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS && atStart > 0; trial++) {
            double[] moved = x.clone();
            Vectors.addScaled(length, direction, moved);
            double rate = Vectors.dot(equation.residual(moved), direction);
            if (Math.abs(rate) <= FLAT * atStart || (rate > 0 && length == 1)) {
                return length;
            }
            low = rate > 0 ? length : low;
            high = rate > 0 ? high : length;
            length = (low + high) / 2;
        }
        return low;
    }
}
