package org.curlew.hcurl.coarsening;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;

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
        var carrier = new GradientCarrier(finest, coarsening);
        Hierarchy hierarchy = Hierarchy.build(finest.tuned(), carrier::coarsen, coarsestSize, maxLevels);
        if (carrier.levels.size() < hierarchy.levelCount()) {
            carrier.descendTo(hierarchy.tuned(hierarchy.levelCount() - 1));
        }
        return new EdgeHierarchy(hierarchy, carrier.levels);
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

    /** The same, with a limit on the operations for the coarsest level's factor. */
    public Multigrid cycle(Function<EdgeLevel, Smoother> smoother, Cycle shape, double mostOperations) {
        return Multigrid.of(hierarchy, depth -> smoother.apply(levels.get(depth)), shape, mostOperations);
    }

    /** The matrices, coarse spaces and complexities. */
    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** A and G of each level, finest first. */
    public List<EdgeLevel> levels() {
        return levels;
    }

    /** Shows an edge coarsening to the general framework, which sees only A. */
    private static final class GradientCarrier {
        private final List<EdgeLevel> levels = new ArrayList<>();
        private EdgeCoarsening coarsening;
        private CsrMatrix gradient;
        private Optional<Walls> walls = Optional.empty();
        private boolean atFinest = true;

        GradientCarrier(EdgeLevel finest, EdgeCoarsening coarsening) {
            levels.add(finest);
            this.coarsening = coarsening;
            gradient = finest.gradient();
        }

        Optional<CoarseSpace> coarsen(SymmetricMatrix a) {
            if (!atFinest) {
                descendTo(a);
            }
            atFinest = false;
            return coarsening.coarsen(levels.get(levels.size() - 1)).map(step -> {
                gradient = step.coarseGradient();
                walls = step.space().advice(Walls.class);
                coarsening = step.next();
                return step.space();
            });
        }

        void descendTo(SymmetricMatrix a) {
            levels.add(levels.get(levels.size() - 1).below(a, gradient, walls));
        }
    }
}
