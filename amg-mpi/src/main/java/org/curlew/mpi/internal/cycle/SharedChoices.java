package org.curlew.mpi.internal.cycle;

import org.curlew.gamg.multigrid.Cycle;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;

/**
 * What the user chose of the cycle.
 *
 * @param standsAlone whether no Krylov method makes up for a cycle that overshoots
 */
public record SharedChoices(
        EdgeCoarsening coarsening,
        EdgeSmoother smoother,
        Cycle cycle,
        int coarsestSize,
        int maxLevels,
        boolean fallsBack,
        boolean standsAlone) {
    /** Refuses what does not run over ranks. */
    public SharedChoices {
        if (!takes(coarsening)) {
            throw new InputException(
                    "the coarsening " + coarsening
                            + " is serial only as it is given; ranks take auto, hiptmair-xu, agglomeration, or merging with any threshold");
        }
        if (coarsestSize < 1) {
            throw new InputException("the coarsest size must be at least 1, not " + coarsestSize);
        }
        if (maxLevels < 2) {
            throw new InputException(
                    "a single level is a direct solve, which is serial only; allow two levels or more");
        }
    }

    /** The same for a cycle that is used inside another preconditioner. */
    public SharedChoices nested() {
        return new SharedChoices(coarsening, smoother, cycle, coarsestSize, maxLevels, fallsBack, true);
    }

    boolean isAutomatic() {
        return coarsening instanceof AutomaticCoarsening && smoother.equals(EdgeSmoothers.auto());
    }

    boolean shapesLevels() {
        return !cycle.equals(Cycle.AUTO)
                || coarsestSize != CurlSolver.Builder.USUAL_COARSEST_SIZE
                || maxLevels != CurlSolver.Builder.USUAL_LEVELS;
    }

    public static boolean takes(EdgeCoarsening coarsening) {
        return coarsening instanceof AutomaticCoarsening
                || coarsening instanceof HiptmairXu
                || coarsening instanceof Agglomeration
                || (coarsening instanceof Merging merging
                        && merging.plainThreshold().isPresent());
    }
}
