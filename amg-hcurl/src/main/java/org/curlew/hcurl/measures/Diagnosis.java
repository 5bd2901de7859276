package org.curlew.hcurl.measures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.curlew.gamg.measures.Effort;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;

/**
 * Measures every level of a solver but the coarsest, each as a two-grid method, and finds the weakest. It reads the
 * solver and does not change it.
 *
 * <pre>{@code
 * Diagnosis diagnosis = Diagnosis.of(solver);
 * diagnosis.verdict().blame();                       // NONE, SMOOTHER, SPLITTING or INTERPOLATION
 * diagnosis.levels().get(0).get(Quantity.FACTOR);
 * }</pre>
 *
 * @param levels the measures, finest level first
 * @param unknowns those of the finest level
 */
public record Diagnosis(List<LevelMeasures> levels, int unknowns) {

    /** Measures with the {@linkplain Effort#standard() standard effort}. */
    public static Diagnosis of(CurlSolver solver) {
        return of(solver, Effort.standard(), depth -> {});
    }

    /** Measures with the given effort, and tells {@code progress} the depth of each level as it begins. */
    public static Diagnosis of(CurlSolver solver, Effort effort, IntConsumer progress) {
        List<LevelMeasures> levels = new ArrayList<>();
        for (int depth = 0; depth + 1 < solver.levels().size(); depth++) {
            progress.accept(depth);
            levels.add(LevelMeasures.of(solver, depth, effort));
        }
        return new Diagnosis(List.copyOf(levels), solver.levels().get(0).edgeCount());
    }

    /** The level with the largest two-grid factor, or one where that could not be had; nothing for a direct solve. */
    public Optional<LevelMeasures> weakest() {
        return levels.stream()
                .max(Comparator.comparingDouble(
                        level -> level.get(Quantity.FACTOR).value()));
    }

    /** The verdict on the weakest level. If a large system has no second level, the splitting is to blame. */
    public Verdict verdict() {
        if (levels.isEmpty() && unknowns > CurlSolver.Builder.USUAL_COARSEST_SIZE) {
            return new Verdict(
                    Verdict.Blame.SPLITTING,
                    true,
                    "All " + unknowns + " unknowns are factored, or only smoothed, so the"
                            + " iterations say nothing of the method. Make it choose fewer coarse edges.");
        }
        return weakest()
                .map(Verdict::of)
                .orElse(new Verdict(Verdict.Blame.NONE, true, "There is one level, which is solved directly."));
    }
}
