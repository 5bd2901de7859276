package org.curlew.hcurl.smoothing;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;

/** The built-in smoothers. Each is mirrored after the coarse correction, so that the cycle is symmetric. */
public final class EdgeSmoothers {
    private static final EdgeSmoother AUTO = new AutomaticSmoother();

    private EdgeSmoothers() {}

    /**
     * The default: {@link #hybrid()}, strengthened where the matrix calls for it. Jumps in beta and stretched cells get a
     * classical V-cycle on the finest G'AG. Thin layers of mu get {@link #schwarz()} in 2D. In 3D, jumps in mu alone get
     * two sweeps on the edges, and stretched cells three. With a path coarsening, the solver takes {@link #schwarzL1()}.
     */
    public static EdgeSmoother auto() {
        return AUTO;
    }

    /** Hiptmair's smoother: a Gauss-Seidel sweep on the edges, then one on G'AG. */
    public static EdgeSmoother hybrid() {
        return new Named(
                "hybrid", level -> Smoothers.sequence(Smoothers.gaussSeidel(level.matrix()), new NodalSweep(level)));
    }

    /** One multiplicative Schwarz sweep, solving for the edges at each node together. Every edge lies in a patch. */
    public static EdgeSmoother schwarz() {
        return new Named("schwarz", level -> Smoothers.schwarz(level.matrix(), NodePatches.covering(level)));
    }

    /** The paper's OSS-l1: a forward and a backward {@linkplain #schwarz() Schwarz} sweep, then one l1-Jacobi step. */
    public static EdgeSmoother schwarzL1() {
        return new Named("schwarz-l1", level -> {
            Smoother sweep = schwarz().setUp(level);
            return Smoothers.sequence(sweep, Smoothers.transposed(sweep), Smoothers.l1Jacobi(level.matrix()));
        });
    }

    /** Gauss-Seidel on the edges alone. It does not damp gradients, so it serves as a baseline. */
    public static EdgeSmoother gaussSeidel() {
        return new Named("gauss-seidel", level -> Smoothers.gaussSeidel(level.matrix()));
    }

    /** l1-Jacobi on the edges alone. It does not damp gradients, so it serves as a baseline. */
    public static EdgeSmoother l1Jacobi() {
        return new Named("l1-jacobi", level -> Smoothers.l1Jacobi(level.matrix()));
    }

    /**
     * Adds the nodal cycle: a classical V-cycle on the finest G'AG, before and after the edge cycle. It rescues meshes
     * with slivers or boundary layers.
     */
    public static EdgeSmoother withNodalCycle(EdgeSmoother smoother) {
        return new Named(smoother + "+nodal", level -> {
            Smoother base = smoother.setUp(level);
            return level.depth() > 0 ? base : Smoothers.sequence(new NodalCycle(level), base);
        });
    }

    private record Named(String name, EdgeSmoother smoother) implements EdgeSmoother {
        @Override
        public Smoother setUp(EdgeLevel level) {
            return smoother.setUp(level);
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
