package org.curlew.hcurl.smoothing;

import java.util.Arrays;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.steps.Corrections;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.io.InputException;

/** The built-in smoothers. Each is mirrored after the coarse correction, so that the cycle is symmetric. */
public final class EdgeSmoothers {
    private static final EdgeSmoother AUTO = new AutomaticSmoother();
    private static final EdgeSmoother HYBRID =
            new Named("hybrid", level -> Smoothers.sequence(level.gaussSeidel(), Corrections.nodalSweep(level)));
    private static final EdgeSmoother PATCHES =
            new Named("patches", level -> Smoothers.schwarz(level.matrix(), NodePatches.withWalls(level)));

    private static final EdgeSmoother LOCAL_PATCHES = new Named("local-patches", EdgeSmoothers::hybridOrPatches);

    private EdgeSmoothers() {}

    /**
     * The default: the smoother that the coarsening names, or else {@link #localPatches()} in 3D, and {@link #hybrid()}
     * or {@link #schwarz()} in 2D. Jumps in beta may add the {@linkplain #withNodalCycle nodal cycle}.
     */
    public static EdgeSmoother auto() {
        return AUTO;
    }

    /** Hiptmair's smoother: a Gauss-Seidel sweep on the edges, then one on G'AG. */
    public static EdgeSmoother hybrid() {
        return HYBRID;
    }

    /** One multiplicative Schwarz sweep, solving for the edges at each node together. Every edge lies in a patch. */
    public static EdgeSmoother schwarz() {
        return new Named("schwarz", level -> Smoothers.schwarz(level.matrix(), NodePatches.covering(level)));
    }

    /** The paper's OSS-l1: a forward and a backward {@linkplain #schwarz() Schwarz} sweep, then one l1-Jacobi step. */
    public static EdgeSmoother schwarzL1() {
        return new Named("schwarz-l1", level -> thereAndBackThenJacobi(schwarz().setUp(level), level));
    }

    /** The same exactly as in the paper's tables: a patch for each column of G, so that an edge between two boundary nodes is in none. */
    public static EdgeSmoother ossL1() {
        return new Named(
                "oss-l1",
                level -> thereAndBackThenJacobi(Smoothers.schwarz(level.matrix(), level.edgesAtNodes()), level));
    }

    private static Smoother thereAndBackThenJacobi(Smoother sweep, EdgeLevel level) {
        return Smoothers.sequence(sweep, Smoothers.transposed(sweep), Smoothers.l1Jacobi(level.matrix()));
    }

    /** Gauss-Seidel on the edges alone. It does not damp gradients, so it serves as a baseline. */
    public static EdgeSmoother gaussSeidel() {
        return new Named("gauss-seidel", EdgeLevel::gaussSeidel);
    }

    /** l1-Jacobi on the edges alone. It does not damp gradients, so it serves as a baseline. */
    public static EdgeSmoother l1Jacobi() {
        return new Named("l1-jacobi", level -> Smoothers.l1Jacobi(level.matrix()));
    }

    /**
     * The vertex patches of Arnold, Falk and Winther, at the walls' nodes too. In thin layers, the nodes of one of the
     * coarsening's {@link Aggregates} share a patch.
     */
    public static EdgeSmoother patches() {
        return PATCHES;
    }

    /**
     * {@link #patches()} only where cells are stretched or a material is anisotropic, and the cheaper {@link #hybrid()}
     * elsewhere.
     */
    public static EdgeSmoother localPatches() {
        return LOCAL_PATCHES;
    }

    /** Gauss-Seidel, and the patches of {@link #localPatches()} if a level has any: the smoother of {@code hiptmair-xu}. */
    public static Smoother sweepAndPatches(EdgeLevel level) {
        var faces = new StiffFaces(level);
        return Smoothers.sequence(level.gaussSeidel(), NodePatches.sweep(level, faces, faces.nodes()));
    }

    private static Smoother hybridOrPatches(EdgeLevel level) {
        var faces = new StiffFaces(level);
        boolean[] marked = faces.nodes();
        if (StiffFaces.areCommon(marked, LevelPart.whole(level))) {
            Arrays.fill(marked, true);
            return NodePatches.sweep(level, faces, marked);
        }
        return Smoothers.sequence(
                level.gaussSeidel(), NodePatches.sweep(level, faces, marked), Corrections.nodalSweep(level));
    }

    /** A smoother's step and then its mirror image, on every level. */
    public static EdgeSmoother twice(EdgeSmoother smoother) {
        return new Twice(smoother);
    }

    /**
     * Adds the nodal cycle: a classical V-cycle on the finest G'AG, before and after the edge cycle. It rescues meshes
     * with slivers or boundary layers, and jumps in beta.
     */
    public static EdgeSmoother withNodalCycle(EdgeSmoother smoother) {
        return new ExtendedSmoother(smoother, ExtendedSmoother.Extension.NODAL);
    }

    /**
     * Adds the layer solve on the finest level: an exact solve on the edges from wall to wall, and on those that are nearly
     * copies of a neighbour. It leaves out the second kind, or both, if the factor would take over 1000 operations for each
     * entry of A.
     */
    public static EdgeSmoother withLayerSolve(EdgeSmoother smoother) {
        return new ExtendedSmoother(smoother, ExtendedSmoother.Extension.LAYERS);
    }

    /**
     * Adds the vector nodal space of Hiptmair and Xu on the finest level: a classical V-cycle for the nodal fields along
     * each axis. Setting it up raises an {@link InputException} if the level has no coordinates.
     */
    public static EdgeSmoother withVectorCycles(EdgeSmoother smoother) {
        return new ExtendedSmoother(smoother, ExtendedSmoother.Extension.VECTOR);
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
