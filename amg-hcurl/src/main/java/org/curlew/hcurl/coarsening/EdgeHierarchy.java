package org.curlew.hcurl.coarsening;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.sparse.CsrMatrix;

/** A Galerkin hierarchy together with the gradient of each level; immutable. */
public final class EdgeHierarchy {
    private final Hierarchy hierarchy;
    private final List<EdgeLevel> levels;

    private EdgeHierarchy(Hierarchy hierarchy, List<EdgeLevel> levels) {
        this.hierarchy = hierarchy;
        this.levels = List.copyOf(levels);
    }

    /** Coarsens as {@link Hierarchy#build} does, carrying G down beside A. */
    public static EdgeHierarchy build(EdgeLevel finest, EdgeCoarsening coarsening, int coarsestSize, int maxLevels) {
        var carrier = new GradientCarrier(finest, coarsening);
        Hierarchy hierarchy = Hierarchy.build(finest.matrix(), carrier, coarsestSize, maxLevels);
        if (carrier.levels.size() < hierarchy.levelCount()) {
            carrier.descendTo(hierarchy.matrix(hierarchy.levelCount() - 1));
        }
        return new EdgeHierarchy(hierarchy, carrier.levels);
    }

    /** The hierarchy for a finest level with new values on the same pattern; it keeps the splittings and gradients. */
    public EdgeHierarchy updated(EdgeLevel finest) {
        Hierarchy updated = hierarchy.updated(finest.matrix());
        List<EdgeLevel> updatedLevels = new ArrayList<>(List.of(finest));
        for (int depth = 1; depth < levels.size(); depth++) {
            updatedLevels.add(levels.get(depth).withMatrix(updated.matrix(depth)));
        }
        return new EdgeHierarchy(updated, updatedLevels);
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
    private static final class GradientCarrier implements Coarsening {
        private final List<EdgeLevel> levels = new ArrayList<>();
        private EdgeCoarsening coarsening;
        private CsrMatrix gradient;
        private boolean atFinest = true;

        GradientCarrier(EdgeLevel finest, EdgeCoarsening coarsening) {
            levels.add(finest);
            this.coarsening = coarsening;
            gradient = finest.gradient();
        }

        @Override
        public Optional<Step> coarsen(CsrMatrix a) {
            if (!atFinest) {
                descendTo(a);
            }
            atFinest = false;
            return coarsening.coarsen(levels.get(levels.size() - 1)).map(step -> {
                gradient = step.coarseGradient();
                coarsening = step.next();
                return new Step(step.space(), this);
            });
        }

        void descendTo(CsrMatrix a) {
            levels.add(EdgeLevel.atDepth(a, gradient, levels.size()));
        }
    }
}
