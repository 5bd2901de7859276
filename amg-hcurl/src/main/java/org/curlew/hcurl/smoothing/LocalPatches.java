package org.curlew.hcurl.smoothing;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.steps.Corrections;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** Hiptmair's smoother everywhere, and then vertex patches at {@link StiffFaces}. Where those are common, patches alone. */
final class LocalPatches implements EdgeSmoother {
    @Override
    public Smoother setUp(EdgeLevel level) {
        var faces = new StiffFaces(level);
        boolean[] marked = faces.nodes();
        if (StiffFaces.areCommon(marked, LevelPart.whole(level))) {
            return patches(level, faces, node -> true);
        }
        return count(marked) == 0
                ? EdgeSmoothers.hybrid().setUp(level)
                : Smoothers.sequence(
                        level.gaussSeidel(),
                        patches(level, faces, node -> marked[node]),
                        Corrections.nodalSweep(level));
    }

    static Smoother alone(EdgeLevel level) {
        var faces = new StiffFaces(level);
        boolean[] marked = faces.nodes();
        return count(marked) == 0 ? Smoothers.sequence() : patches(level, faces, node -> marked[node]);
    }

    private static Smoother patches(EdgeLevel level, StiffFaces faces, IntPredicate chosen) {
        CsrMatrix patches = NodePatches.at(chosen, level, faces);
        boolean[] inPatch = new boolean[level.edgeCount()];
        IntStream.range(0, patches.entryCount()).forEach(k -> inPatch[patches.column(k)] = true);
        return Smoothers.schwarz(level.rows(edge -> inPatch[edge]), patches);
    }

    @Override
    public String toString() {
        return "local-patches";
    }

    private static int count(boolean[] marked) {
        return Indices.where(marked.length, node -> marked[node]).length;
    }
}
