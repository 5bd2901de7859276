package org.curlew.gamg.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.SoftRows;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Collective;
import org.curlew.io.Note;
import org.curlew.io.Setting;
import org.curlew.io.Wording;
import org.curlew.sparse.Vectors;

/**
 * The part of b that a singular A can produce. The rest is taken out before the iteration, however small, because the
 * preconditioner would magnify it; its size then decides the status.
 */
final class CompatiblePart {
    private static final double ABOVE_FLOOR = 10;
    private static final double LEAST_NOISE = 1e-12;
    private static final double SMALLEST_REST = 1e-4;
    // A current that is free of divergence leaves up to this on a mesh that only approximates its shape.
    private static final double FROM_THE_MESH = 0.05;

    private CompatiblePart() {}

    /** Solves for that part. With {@code project} the null part is dropped, and otherwise it counts as residual. */
    static Solution solve(
            Iteration iteration, NullSpace nullSpace, int parts, Lifting.Task task, Stopping rule, boolean project) {
        Collective ranks = nullSpace.projection().basis().ranks();
        double[] b = nullSpace.projection().without(task.b(), parts);
        double[] removed = task.b().clone();
        Vectors.addScaled(-1, b, removed);
        double nullPart = ranks.norm(removed) / task.reference();
        double used = nullPart / rule.tolerance();
        double rest = ranks.norm(b) / Math.max(Double.MIN_NORMAL, ranks.norm(task.b()));
        // What is left of b, or of the tolerance: the null part stays in the residual, at right angles to the rest.
        double share = project
                ? Math.min(1, Math.max(SMALLEST_REST, rest))
                : used < 1 ? Math.max(0.01, Math.sqrt(1 - used * used)) : 1;
        Solution found = iteration
                .semidefinite(nullSpace.keeper(parts))
                .solve(b, task.start(), rule.withReferenceNorm(share * task.reference()));

        LinearSystem a = iteration.system();
        double[] history = found.residuals();
        List<Note> notes = new ArrayList<>(found.findings());
        Status status = found.status();
        double tolerance = found.tolerance();
        if (project) {
            notes.add(Note.of(
                    Note.Kind.PROJECTED,
                    "removed a part of b, " + described(nullPart, nullSpace) + "; the residual is that of the rest"));
            return new Solution(found.x(), status, history, tolerance, found.roundingFloor(), notes);
        }
        double[] residual = new double[b.length];
        a.residual(task.b(), found.x(), residual);
        double relative = ranks.norm(residual) / task.reference();
        // Huge rows may hide a part of b that the others cannot produce.
        double hidden = status == Status.CONVERGED
                ? SoftRows.unsolved(a, task.b(), found.x(), removed, task.reference(), SoftRows.UNSOLVED)
                        .map(rows -> rows.relative(removed))
                        .orElse(0.0)
                : 0;
        relative = Math.max(relative, hidden);
        double unmet = Math.max(nullPart, hidden);

        history[history.length - 1] = relative;
        double noise = Math.max(ABOVE_FLOOR * found.roundingFloor(), Math.max(LEAST_NOISE, nullSpace.roundOff()));
        if (unmet > Math.max(tolerance, noise) && relative > tolerance && status != Status.CANCELLED) {
            status = Status.INCOMPATIBLE;
            notes.add(Note.of("there is no solution: b has a part, " + described(unmet, nullSpace)
                            + ", which no x can produce"
                            + (found.converged() ? ", and x solves for the rest of b" : ""))
                    .curedBy(cure(unmet, nullSpace), Setting.PROJECTION));
        } else if (status == Status.CONVERGED && relative > tolerance) {
            // Only round-off is in the way, which the standard rule forgives.
            status = rule.isStrict() || relative > 1e-4 ? Status.STAGNATED : status;
            tolerance = status == Status.CONVERGED ? relative : tolerance;
            notes.add(Note.of("rounding leaves a residual of " + Wording.twoDigits(relative) + ", so a tolerance of "
                    + Wording.twoDigits(2 * relative) + " can be reached"));
        }
        return new Solution(found.x(), status, history, tolerance, found.roundingFloor() * share, notes);
    }

    private static String described(double size, NullSpace nullSpace) {
        return Wording.twoDigits(size) + " of its norm, along "
                + nullSpace.fields().name();
    }

    private static String cure(double size, NullSpace nullSpace) {
        return size < FROM_THE_MESH
                ? "so small a part comes from rounding, quadrature or the mesh's shape, and may be dropped"
                : nullSpace.fields().fault() + ", so mend it; dropping that part solves another problem";
    }
}
