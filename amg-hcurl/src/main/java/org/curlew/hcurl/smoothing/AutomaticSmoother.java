package org.curlew.hcurl.smoothing;

import java.util.ArrayList;
import java.util.List;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;

/**
 * Chooses how strong the smoother must be, from the {@link Symptoms} of the finest level. The nodal cycle mends slow
 * gradients. Where the edge sweep itself is slow, 2D takes exact solves on patches; in 3D those cost more than they save,
 * and further sweeps do better.
 */
final class AutomaticSmoother implements EdgeSmoother {
    private static final int LONGEST_ROW_2D = 7;
    private static final double STRETCHED_SHARE_2D = 0.01;
    private static final double STRETCHED_SHARE_3D = 0.05;
    private static final double UNEVEN_SHARE_2D = 0.4;
    private static final double UNEVEN_SHARE_3D = 0.02;

    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        var symptoms = new Symptoms(finest);
        boolean solid = finest.matrix().entryCount() > (long) LONGEST_ROW_2D * finest.edgeCount();
        boolean stretched = symptoms.stretchedShare() > (solid ? STRETCHED_SHARE_3D : STRETCHED_SHARE_2D);
        boolean nodalCycle = stretched || symptoms.betaJumps();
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
            Smoother forward = Smoothers.gaussSeidel(level.matrix());
            Smoother nodes = nodalCycle && level.depth() == 0 ? new NodalCycle(level) : new NodalSweep(level);
            List<Smoother> steps = new ArrayList<>(List.of(forward, nodes));
            for (int sweep = 1; sweep < edgeSweeps; sweep++) {
                steps.add(sweep % 2 == 1 ? Smoothers.transposed(forward) : forward);
            }
            return Smoothers.sequence(steps.toArray(Smoother[]::new));
        }

        @Override
        public String toString() {
            return "hybrid" + (nodalCycle ? "+nodal" : "")
                    + (edgeSweeps > 1 ? " with " + edgeSweeps + " edge sweeps" : "");
        }
    }
}
