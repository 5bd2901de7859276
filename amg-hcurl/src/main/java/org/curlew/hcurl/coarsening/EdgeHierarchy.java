package org.curlew.hcurl.coarsening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.io.InputException;

/** A Galerkin hierarchy together with the gradient of each level; immutable. */
public final class EdgeHierarchy {
    private final Hierarchy hierarchy;
    private final List<EdgeLevel> levels;

    private EdgeHierarchy(Hierarchy hierarchy, List<EdgeLevel> levels) {
        this.hierarchy = hierarchy;
        this.levels = IntStream.range(0, levels.size())
                .mapToObj(depth -> depth + 1 < levels.size()
                        ? levels.get(depth).withCoarseSpace(hierarchy.coarseSpace(depth))
                        : levels.get(depth))
                .toList();
    }

    /** Coarsens as {@link Hierarchy#build} does, carrying G and the walls down beside A. */
    public static EdgeHierarchy build(EdgeLevel finest, EdgeCoarsening coarsening, int coarsestSize, int maxLevels) {
        return build(finest, coarsening, coarsestSize, maxLevels, levels -> true);
    }

    /** The same for as long as the levels so far pass a test. */
    static EdgeHierarchy build(
            EdgeLevel finest,
            EdgeCoarsening coarsening,
            int coarsestSize,
            int maxLevels,
            Predicate<List<EdgeLevel>> pays) {
        var hierarchy = new Hierarchy(finest.tuned());
        List<EdgeLevel> levels = new ArrayList<>(List.of(finest));
        EdgeLevel level = finest;
        EdgeCoarsening next = coarsening;
        while (level.edgeCount() > coarsestSize && levels.size() < maxLevels && pays.test(levels)) {
            EdgeCoarsening.Step step = checkedStep(next, level).orElse(null);
            if (step == null || !hierarchy.isCoarsenedBy(step.space())) {
                break;
            }
            hierarchy = hierarchy.extended(step.space());
            level = level.below(
                    hierarchy.tuned(levels.size()),
                    step.coarseGradient(),
                    step.space().advice(Walls.class));
            levels.add(level);
            next = step.next();
        }
        return new EdgeHierarchy(hierarchy, levels);
    }

    private static Optional<EdgeCoarsening.Step> checkedStep(EdgeCoarsening coarsening, EdgeLevel level) {
        Optional<EdgeCoarsening.Step> result = coarsening.coarsen(level);
        if (Objects.isNull(result)
                || result.filter(step -> Arrays.asList(step.space(), step.coarseGradient(), step.next())
                                .contains(null))
                        .isPresent()) {
            throw new InputException("the coarsening " + coarsening + " returned null on level " + level.depth()
                    + "; return a whole step, or Optional.empty()");
        }
        return result;
    }

    /** The hierarchy for a finest level with new values on the same pattern; it keeps the splittings and gradients. */
    public EdgeHierarchy updated(EdgeLevel finest) {
        Hierarchy updated = hierarchy.updated(finest.tuned());
        List<EdgeLevel> updatedLevels = new ArrayList<>(List.of(finest));
        for (int depth = 1; depth < levels.size(); depth++) {
            updatedLevels.add(levels.get(depth).withMatrix(updated.tuned(depth)));
        }
        return new EdgeHierarchy(updated, updatedLevels);
    }

    /** Sets a cycle up on these levels, as {@link Multigrid#of(Hierarchy, IntFunction, Cycle)} does. */
    public Multigrid cycle(Function<EdgeLevel, Smoother> smoother, Cycle shape) {
        return Multigrid.of(hierarchy, depth -> smoother.apply(levels.get(depth)), shape);
    }

    /** The matrices, coarse spaces and complexities. */
    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** A and G of each level, finest first. */
    public List<EdgeLevel> levels() {
        return levels;
    }
}
