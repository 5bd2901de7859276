package org.curlew.hcurl.smoothing;

import java.util.ArrayList;
import java.util.List;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;

/**
 * Chooses how strong the hybrid smoother must be, from the {@link Symptoms} of the finest level. In 2D it is the
 * gradients that go slow, which the nodal cycle mends; in 3D also the edge sweep, which only more sweeps do.
 */
final class AutomaticSmoother implements EdgeSmoother {
    private static final int LONGEST_ROW_2D = 7;
    private static final double STRETCHED_SHARE_2D = 0.01;
    private static final double STRETCHED_SHARE_3D = 0.05;
    private static final double UNEVEN_SHARE = 0.05;

    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        var symptoms = new Symptoms(finest);
        boolean solid = finest.matrix().entryCount() > (long) LONGEST_ROW_2D * finest.edgeCount();
        boolean stretched = symptoms.stretchedShare() > (solid ? STRETCHED_SHARE_3D : STRETCHED_SHARE_2D);
        int edgeSweeps = 1;
        if (solid && stretched) {
            edgeSweeps = 3;
        } else if (solid && symptoms.unevenShare() > UNEVEN_SHARE) {
            edgeSweeps = 2;
        }
        return new Hybrid(edgeSweeps, stretched || symptoms.betaJumps());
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
