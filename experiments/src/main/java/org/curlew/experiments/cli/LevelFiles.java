package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.files.AtomicFile;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.MatrixMarket;

/** A hierarchy as folders {@code level0}, {@code level1} and so on, each of which is itself a system to solve. */
final class LevelFiles {
    private static final List<String> MATRICES = List.of("A.mtx", "G.mtx", "P.mtx", "R.mtx", "S.mtx");

    private LevelFiles() {}

    /** Writes all levels, and returns the names of the files in each folder. */
    static Map<Path, List<String>> write(CurlSolver solver, Path out) {
        Map<Path, List<String>> written = new LinkedHashMap<>();
        int count = solver.levels().size();
        for (int depth = 0; depth < count; depth++) {
            Path folder = folder(out, depth);
            AtomicFile.createFolder(folder);
            List<CsrMatrix> matrices = matrices(solver, depth);
            for (int k = 0; k < matrices.size(); k++) {
                MatrixMarket.write(folder.resolve(MATRICES.get(k)), matrices.get(k));
            }

            written.put(folder, MATRICES.subList(0, matrices.size()));
        }
        Renumbering renumbering = solver.system().renumbering();
        MatrixMarket.writeColumns(out.resolve("level0_edges.mtx"), fromOne(renumbering.originalEdges()));
        MatrixMarket.writeColumns(out.resolve("level0_nodes.mtx"), fromOne(renumbering.originalNodes()));
        written.put(out, List.of("level0_edges.mtx", "level0_nodes.mtx"));
        return written;
    }

    private static Path folder(Path out, int depth) {
        return out.resolve("level" + depth);
    }

    private static List<CsrMatrix> matrices(CurlSolver solver, int depth) {
        CsrMatrix a = solver.levels().get(depth).matrix();
        CsrMatrix g = solver.levels().get(depth).gradient();
        if (depth == solver.levels().size() - 1) {
            return List.of(a, g);
        }
        CoarseSpace space = solver.hierarchy().coarseSpace(depth);
        return space.splitting()
                .map(splitting -> List.of(a, g, space.prolongation(), splitting.r(), splitting.s()))
                .orElse(List.of(a, g, space.prolongation()));
    }

    private static double[] fromOne(int[] indices) {
        return Arrays.stream(indices).mapToDouble(index -> index + 1).toArray();
    }
}
