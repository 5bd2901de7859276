package org.curlew.hcurl;

import java.util.List;
import java.util.Optional;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.internal.waves.GradientPhases;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;

/** The cycle for a system, and what the user should know about it; immutable. */
interface Preconditioning {
    /**
     * What the user chose.
     *
     * @param standsAlone whether no Krylov method makes up for a cycle that overshoots
     */
    record Choices(
            EdgeCoarsening coarsening,
            EdgeSmoother smoother,
            Cycle cycle,
            int coarsestSize,
            int maxLevels,
            boolean standsAlone) {
        static final Choices USUAL =
                new Choices(new AutomaticCoarsening(), EdgeSmoothers.auto(), Cycle.AUTO, 200, 20, false);

        boolean areAutomatic() {
            return coarsening instanceof AutomaticCoarsening && smoother.equals(EdgeSmoothers.auto());
        }

        /** Whether nothing is asked of edge levels. */
        boolean leaveAllOpen() {
            return areAutomatic() && !shapeLevels();
        }

        boolean shapeLevels() {
            return !cycle.equals(USUAL.cycle) || coarsestSize != USUAL.coarsestSize || maxLevels != USUAL.maxLevels;
        }

        Choices with(EdgeCoarsening other) {
            return new Choices(other, smoother, cycle, coarsestSize, maxLevels, standsAlone);
        }
    }

    static Preconditioning of(EdgeSystem system, Choices choices) {
        boolean nodal = choices.coarsening instanceof HiptmairXu
                || (choices.leaveAllOpen()
                        && system.level().edgeCount() > choices.coarsestSize
                        && AutomaticCoarsening.prefersNodalSpaces(system.level()));
        return nodal ? AuxiliaryCycle.of(system, choices) : EdgeCycle.of(system, choices);
    }

    /** The same for new values on the same pattern. */
    Preconditioning updated(EdgeSystem system);

    /** One cycle on the finest level. */
    ApproximateInverse inverse();

    /** A cycle for one thread on both parts of a complex system with these phases, if this method can follow them. */
    default Optional<ApproximateInverse> turned(GradientPhases phases) {
        return Optional.empty();
    }

    /** What a slow solve moves on to. */
    List<Fallback> fallbacks();

    /** This cycle if it has edge levels, and otherwise the one that stands behind it. */
    EdgeCycle onEdges();

    LevelTable table();

    String coarseningName();

    String smootherName();

    List<String> notes();
}
