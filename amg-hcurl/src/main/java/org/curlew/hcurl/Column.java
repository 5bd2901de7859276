package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.List;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.hcurl.nullspace.CompatiblePart;
import org.curlew.hcurl.nullspace.NullSpace;
import org.jspecify.annotations.Nullable;

/** One right-hand side on its way: reduced, freed of any null part, iterated on, and expanded again. */
final class Column {
    private final EdgeSystem system;
    private final Lifting lifting;
    private final double[] b;
    private final Lifting.Task reduced;
    private final @Nullable CompatiblePart part;
    private final Iteration.Task task;

    Column(EdgeSystem system, Iteration iteration, boolean project, double[] b, double[] guess, Stopping rule) {
        this.b = b;
        this.system = system;
        lifting = system.equations().lifting();
        reduced = lifting.reduce(b, guess, rule);
        NullSpace nullSpace = system.equations().nullSpace().orElse(null);
        if (reduced.reference() == 0) {
            part = null;
            task = new Iteration.Task(iteration, reduced.b(), reduced.start(), rule);
        } else if (nullSpace == null) {
            part = null;
            Iteration guarded =
                    system.definite().core().isRounded() ? iteration.semidefinite(residual -> {}) : iteration;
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
        List<String> notes = new ArrayList<>(reduced.notes());
        system.harmonic().flatMap(harmonic -> harmonic.remarkOn(found)).ifPresent(notes::add);
        return lifting.expand(
                part == null ? found : part.judged(found, system.equations().linearSystem()), notes, b);
    }
}
