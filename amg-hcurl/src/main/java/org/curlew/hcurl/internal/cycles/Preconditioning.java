package org.curlew.hcurl.internal.cycles;

import java.util.List;
import java.util.Optional;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.waves.GradientPhases;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.symptoms.Symptoms;
import org.curlew.io.Note;

/** The cycle for a system, and what the user should know about it; immutable. */
public interface Preconditioning {
    /**
     * What the user chose.
     *
     * @param coarsening the one that was named, or the automatic one
     * @param automatic whether neither it nor a smoother was named
     * @param fallsBack whether a slow solve moves on to stronger methods
     * @param shapesLevels whether the cycle's shape or a limit on the levels was
     * @param standsAlone whether no Krylov method makes up for a cycle that overshoots
     */
    record Choices(
            EdgeCoarsening coarsening,
            EdgeSmoother smoother,
            Cycle cycle,
            int coarsestSize,
            int maxLevels,
            boolean automatic,
            boolean fallsBack,
            boolean shapesLevels,
            boolean standsAlone) {
        Choices onEdges() {
            EdgeCoarsening other = coarsening instanceof HiptmairXu ? new Merging() : coarsening;
            return new Choices(
                    other, smoother, cycle, coarsestSize, maxLevels, automatic, fallsBack, shapesLevels, standsAlone);
        }
    }

    static Preconditioning of(FinestLevel finest, Choices choices) {
        EdgeLevel level = finest.level();
        boolean open = choices.automatic && !choices.shapesLevels && level.edgeCount() > choices.coarsestSize;
        boolean placed = level.dimension() == 3
                && level.hasGradient()
                && level.coordinates()
                        .or(level::edgeVectors)
                        .filter(axes -> axes.length == 3)
                        .isPresent();
        return choices.coarsening instanceof HiptmairXu || (open && placed && new Symptoms(level).allowNodalSpaces())
                ? AuxiliaryCycle.of(finest, choices)
                : EdgeCycle.of(finest, choices);
    }

    /** The same for new values on the same pattern. */
    Preconditioning updated(FinestLevel finest);

    /** One cycle on the finest level. */
    ApproximateInverse inverse();

    /** A cycle for one thread on both parts of a complex system with these phases, if this method can follow them. */
    default Optional<ApproximateInverse> turned(GradientPhases phases) {
        return Optional.empty();
    }

    Choices choices();

    /** What a slow solve moves on to. */
    List<Fallback> fallbacks();

    /** This cycle if it has edge levels, and otherwise the one that stands behind it. */
    EdgeCycle onEdges();

    LevelTable table();

    String coarseningName();

    String smootherName();

    List<Note> notes();
}
