package org.curlew.mpi.internal.cycle;

import java.util.List;
import java.util.function.UnaryOperator;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.io.Note;

/**
 * A preconditioner over ranks, and what the user should know about it.
 *
 * @param system the definite matrix that it is for
 * @param exact whether that system is as good as the entries that were given
 * @param fallbacks what a slow solve moves on to
 */
public record SharedCycle(
        LinearSystem system,
        boolean exact,
        ApproximateInverse inverse,
        List<Fallback> fallbacks,
        LevelTable table,
        String coarseningName,
        String smootherName,
        List<Note> notes) {
    /** This cycle and its fallbacks inside a preconditioner for another system. */
    public SharedCycle inside(LinearSystem outer, UnaryOperator<ApproximateInverse> around) {
        return new SharedCycle(
                outer,
                true,
                around.apply(inverse),
                fallbacks.stream()
                        .map(fallback -> new Fallback(
                                fallback.name(),
                                toGo -> fallback.inPlaceOf().apply(toGo).map(around)))
                        .toList(),
                table,
                coarseningName,
                smootherName,
                notes);
    }
}
