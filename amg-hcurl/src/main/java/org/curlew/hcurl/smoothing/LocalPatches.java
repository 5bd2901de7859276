package org.curlew.hcurl.smoothing;

import org.curlew.gamg.internal.tuned.Chain;
import org.curlew.gamg.internal.tuned.PatchSweep;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.symptoms.StiffFaces;
import org.curlew.sparse.internal.Indices;

/** Hiptmair's smoother everywhere, and then vertex patches at {@link StiffFaces}. Where those are common, patches alone. */
final class LocalPatches implements EdgeSmoother {
    // From here on, both smoothers together cost about as much as patches everywhere.
    private static final double COMMON = 0.3;

    /** If the finest level takes patches alone, so do all: coarse levels look better than they are. */
    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        return areCommon(new StiffFaces(finest).nodes()) ? EdgeSmoothers.patches() : this;
    }

    @Override
    public Smoother setUp(EdgeLevel level) {
        var faces = new StiffFaces(level);
        boolean[] marked = faces.nodes();
        boolean everywhere = areCommon(marked);
        if (count(marked) == 0) {
            return EdgeSmoothers.hybrid().setUp(level);
        }
        Smoother patches =
                PatchSweep.of(level.matrix(), NodePatches.at(node -> everywhere || marked[node], level, faces));
        return everywhere
                ? patches
                : Chain.of(level.matrix(), level.gaussSeidel(), patches, Corrections.nodalSweep(level));
    }

    @Override
    public String toString() {
        return "local-patches";
    }

    private static boolean areCommon(boolean[] marked) {
        return count(marked) > COMMON * marked.length;
    }

    private static int count(boolean[] marked) {
        return Indices.where(marked.length, node -> marked[node]).length;
    }
}
