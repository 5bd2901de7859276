package org.curlew.hcurl.smoothing;

import java.util.Optional;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.symptoms.Symptoms;

/**
 * Takes the smoother that the coarsening names, and otherwise chooses one from the {@link Symptoms} of the finest
 * level. The nodal cycle mends slow gradients. This is not for users. */
public final class AutomaticSmoother implements EdgeSmoother {
    AutomaticSmoother() {}

    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        Optional<EdgeSmoother> advised = finest.coarseSpace().flatMap(space -> space.advice(EdgeSmoother.class));
        if (!finest.hasGradient()) {
            return advised.map(named -> named.adaptedTo(finest)).orElse(EdgeSmoothers.gaussSeidel());
        }
        var symptoms = new Symptoms(finest);
        return advised.map(named ->
                        named.equals(EdgeSmoothers.localPatches()) ? underMerging(symptoms) : named.adaptedTo(finest))
                .orElseGet(() -> underAny(symptoms));
    }

    /** The choice that goes with merging. */
    public static EdgeSmoother underMerging(Symptoms symptoms) {
        boolean slowGradients = symptoms.hasAnisotropicJumpsInBeta();
        if (symptoms.callsForVectorSpace()) {
            return new ExtendedSmoother(
                    withNodalCycleIf(slowGradients, EdgeSmoothers.hybrid()),
                    ExtendedSmoother.Extension.VECTOR_ALONG_CELLS);
        }
        return slowGradients ? EdgeSmoothers.withNodalCycle(EdgeSmoothers.patches()) : EdgeSmoothers.localPatches();
    }

    /** That for a coarsening that names none. */
    public static EdgeSmoother underAny(Symptoms symptoms) {
        if (symptoms.dimension() == 3) {
            return withNodalCycleIf(symptoms.betaJumps(), EdgeSmoothers.localPatches());
        }
        return withNodalCycleIf(
                symptoms.hasStretchedCells() || symptoms.betaJumps() || symptoms.hasManyWalls(),
                symptoms.muJumpsOften() ? EdgeSmoothers.schwarz() : EdgeSmoothers.hybrid());
    }

    /** What a slow solve moves on to. */
    public static EdgeSmoother strongest(EdgeLevel finest) {
        EdgeSmoother layered = EdgeSmoothers.withLayerSolve(EdgeSmoothers.withNodalCycle(EdgeSmoothers.patches()));
        return finest.coordinates().isPresent() ? EdgeSmoothers.withVectorCycles(layered) : layered;
    }

    private static EdgeSmoother withNodalCycleIf(boolean needed, EdgeSmoother smoother) {
        return needed ? EdgeSmoothers.withNodalCycle(smoother) : smoother;
    }

    @Override
    public Smoother setUp(EdgeLevel level) {
        return adaptedTo(level).setUp(level);
    }

    @Override
    public String toString() {
        return "auto";
    }
}
