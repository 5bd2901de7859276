package org.curlew.hcurl.smoothing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.kernels.Chain;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.symptoms.Symptoms;

/**
 * Takes the smoother that the coarsening names. Where it names none, this chooses how strong one must be, from the
 * {@link Symptoms} of the finest level. The nodal cycle mends slow gradients. Where the edge sweep itself is slow, 2D takes
 * exact solves on patches, and 3D further sweeps.
 */
final class AutomaticSmoother implements EdgeSmoother {
    private static final double STRETCHED_SHARE_2D = 0.01;
    private static final double STRETCHED_SHARE_3D = 0.05;
    private static final double UNEVEN_SHARE_2D = 0.4;
    private static final double UNEVEN_SHARE_3D = 0.02;

    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        if (!finest.hasGradient()) {
            return EdgeSmoothers.gaussSeidel();
        }
        var symptoms = new Symptoms(finest);
        Optional<EdgeSmoother> named = finest.coarseSpace().flatMap(space -> space.advice(EdgeSmoother.class));
        if (named.isEmpty()) {
            return forAnyCoarsening(finest, symptoms);
        }
        EdgeSmoother smoother = named.get();
        if (smoother.equals(EdgeSmoothers.localPatches())) {
            boolean nodalCycle = symptoms.betaJumps() && symptoms.hasAnisotropicMass();
            if (symptoms.callsForVectorSpace()) {
                return EdgeSmoothers.withVectorCycleAlongCells(new Hybrid(1, nodalCycle));
            }
            smoother = nodalCycle ? EdgeSmoothers.withNodalCycle(EdgeSmoothers.patches()) : smoother;
        }
        return smoother.adaptedTo(finest);
    }

    private static EdgeSmoother forAnyCoarsening(EdgeLevel finest, Symptoms symptoms) {
        boolean solid = finest.dimension() == 3;
        boolean stretched = symptoms.stretchedShare() > (solid ? STRETCHED_SHARE_3D : STRETCHED_SHARE_2D);
        boolean nodalCycle = stretched || symptoms.betaJumps() || (!solid && symptoms.hasManyWalls());
        double uneven = symptoms.unevenShare();
        if (solid) {
            // On top of the nodal cycle, a second sweep costs more time than it saves.
            boolean secondSweep = uneven > UNEVEN_SHARE_3D && !nodalCycle;
            return new Hybrid(stretched ? 3 : secondSweep ? 2 : 1, nodalCycle);
        }
        if (uneven > UNEVEN_SHARE_2D) {
            return nodalCycle ? EdgeSmoothers.withNodalCycle(EdgeSmoothers.schwarz()) : EdgeSmoothers.schwarz();
        }
        return new Hybrid(1, nodalCycle);
    }

    @Override
    public Smoother setUp(EdgeLevel level) {
        return adaptedTo(level).setUp(level);
    }

    @Override
    public String toString() {
        return "auto";
    }

    /** Edge sweeps in alternating directions, with the nodal sweep or, on the finest level, cycle after the first. */
    private record Hybrid(int edgeSweeps, boolean nodalCycle) implements EdgeSmoother {
        @Override
        public Smoother setUp(EdgeLevel level) {
            Smoother forward = level.gaussSeidel();
            Smoother nodes =
                    nodalCycle && level.depth() == 0 ? Corrections.nodalCycle(level) : Corrections.nodalSweep(level);
            List<Smoother> steps = new ArrayList<>(List.of(forward, nodes));
            for (int sweep = 1; sweep < edgeSweeps; sweep++) {
                steps.add(sweep % 2 == 1 ? Smoothers.transposed(forward) : forward);
            }
            return Chain.of(level::matrix, steps.toArray(Smoother[]::new));
        }

        @Override
        public String toString() {
            return "hybrid" + (nodalCycle ? "+nodal" : "")
                    + (edgeSweeps > 1 ? " with " + edgeSweeps + " edge sweeps" : "");
        }
    }
}
