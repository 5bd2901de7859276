package org.curlew.hcurl;

import org.curlew.gamg.internal.reduction.Reduction;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.internal.nullspace.CompatiblePart;
import org.curlew.hcurl.internal.nullspace.NullSpace;
import org.jspecify.annotations.Nullable;

/** One right-hand side on its way: reduced, freed of any null part, iterated on, and expanded again. */
final class Column {
    private final Reduction reduction;
    private final double[] b;
    private final Reduction.Task reduced;
    private final @Nullable CompatiblePart part;
    private final Iteration.Task task;

    Column(EdgeSystem system, Iteration iteration, boolean project, double[] b, double[] guess, Stopping rule) {
        this.b = b;
        reduction = system.reduction();
        reduced = reduction.reduce(b, guess, rule);
        NullSpace nullSpace = system.nullSpace().orElse(null);
        if (reduced.reference() == 0) {
            part = null;
            task = new Iteration.Task(iteration, reduced.b(), reduced.start(), rule);
        } else if (nullSpace == null) {
            part = null;
            Iteration guarded = system.isRounded() ? iteration.semidefinite(residual -> {}) : iteration;
            task = new Iteration.Task(
                    guarded, reduced.b(), reduced.start(), rule.withReferenceNorm(reduced.reference()));
        } else {
            part = new CompatiblePart(nullSpace, reduced, rule, project);
            task = new Iteration.Task(
                    iteration.semidefinite(nullSpace.keeper()), part.b(), reduced.start(), part.rule());
        }
    }

    Iteration.Task task() {
        return task;
    }

    /** The task's solution, in the user's terms. */
    Solution expanded(Solution found) {
        return reduction.expand(part == null ? found : part.judged(found, reduction.matrix()), reduced, b);
    }
}
