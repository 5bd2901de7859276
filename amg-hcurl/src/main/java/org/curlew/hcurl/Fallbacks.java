package org.curlew.hcurl;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.jspecify.annotations.Nullable;

/**
 * What the automatic method moves on to if a solve is slow: a stronger cycle, and then a direct solve. Each is set up when
 * a solve first needs it, and kept. Every solve starts with the plain cycle, so its bits depend on no earlier one.
 */
final class Fallbacks {
    // Some minutes.
    private static final double MOST_OPERATIONS = 2e11;
    // A factorisation gets about two operations done while a cycle reads one entry.
    private static final double OPERATIONS_FOR_EACH_ENTRY_READ = 2;

    private Fallbacks() {}

    static List<Fallback> after(Multigrid cycle, EdgeHierarchy levels, EdgeSmoother smoother) {
        if (levels.levels().size() == 1 && cycle.factorsCoarsestLevel()) {
            return List.of();
        }
        EdgeLevel finest = levels.levels().get(0);
        EdgeSmoother stronger = EdgeSmoothers.withLayerSolve(EdgeSmoothers.withNodalCycle(EdgeSmoothers.patches()));
        stronger = finest.coordinates().isPresent() ? EdgeSmoothers.withVectorCycles(stronger) : stronger;
        Fallback direct = new Direct(finest, cycle);
        return cycle.factorsCoarsestLevel()
                        && finest.hasGradient()
                        && !stronger.toString().equals(smoother.toString())
                ? List.of(new StrongerCycle(levels, stronger), direct)
                : List.of(direct);
    }

    /** A cycle on edge levels, and then its own fallbacks, for a method that has set none of those up. */
    static List<Fallback> from(Supplier<EdgeCycle> edges) {
        Fallback first = new Fallback() {
            @Override
            public Optional<ApproximateInverse> inPlaceOf(double iterationsToGo) {
                return Optional.of(edges.get().inverse());
            }

            @Override
            public String toString() {
                return "the coarsening " + edges.get().coarseningName();
            }
        };
        return List.of(first, new Later(edges, 0), new Later(edges, 1));
    }

    /** One of a cycle's fallbacks, if it has so many. */
    private record Later(Supplier<EdgeCycle> edges, int place) implements Fallback {
        @Override
        public Optional<ApproximateInverse> inPlaceOf(double iterationsToGo) {
            List<Fallback> all = edges.get().fallbacks();
            return place < all.size() ? all.get(place).inPlaceOf(iterationsToGo) : Optional.empty();
        }

        @Override
        public String toString() {
            return edges.get().fallbacks().get(place).toString();
        }
    }

    private static final class StrongerCycle implements Fallback {
        private final EdgeHierarchy levels;
        private final EdgeSmoother smoother;
        private @Nullable Multigrid cycle;

        StrongerCycle(EdgeHierarchy levels, EdgeSmoother smoother) {
            this.levels = levels;
            this.smoother = smoother;
        }

        @Override
        public synchronized Optional<ApproximateInverse> inPlaceOf(double iterationsToGo) {
            if (cycle == null) {
                cycle = levels.cycle(smoother::setUp, Cycle.AUTO);
            }
            return Optional.of(cycle);
        }

        @Override
        public String toString() {
            return "the smoother " + smoother;
        }
    }

    private static final class Direct implements Fallback {
        private final EdgeLevel finest;
        private final Multigrid cycle;
        private SparseCholesky.@Nullable Plan plan;
        private @Nullable SparseCholesky factor;

        Direct(EdgeLevel finest, Multigrid cycle) {
            this.finest = finest;
            this.cycle = cycle;
        }

        @Override
        public synchronized Optional<ApproximateInverse> inPlaceOf(double iterationsToGo) {
            plan = plan == null ? SparseCholesky.plan(finest.matrix()) : plan;
            if (plan.operations() > OPERATIONS_FOR_EACH_ENTRY_READ * iterationsToGo * cycle.work()) {
                return Optional.empty();
            }
            factor = factor == null ? plan.factorWithin(MOST_OPERATIONS).orElse(null) : factor;
            return Optional.ofNullable(factor);
        }

        @Override
        public String toString() {
            return "a sparse direct solve";
        }
    }
}
