package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.Arrays;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.files.AtomicFile;
import org.curlew.sparse.io.MatrixMarket;

/** A hierarchy as folders {@code level0}, {@code level1} and so on, each of which is itself a system to solve. */
final class LevelFiles {
    private LevelFiles() {}

    static void write(CurlSolver solver, Path out) {
        for (int depth = 0; depth < solver.levels().size(); depth++) {
            Path folder = out.resolve("level" + depth);
            AtomicFile.createFolder(folder);
            MatrixMarket.write(
                    folder.resolve("A.mtx"), solver.levels().get(depth).matrix());
            MatrixMarket.write(
                    folder.resolve("G.mtx"), solver.levels().get(depth).gradient());
            if (depth < solver.levels().size() - 1) {
                CoarseSpace space = solver.hierarchy().coarseSpace(depth);
                MatrixMarket.write(folder.resolve("P.mtx"), space.prolongation());
                space.splitting().ifPresent(splitting -> {
                    MatrixMarket.write(folder.resolve("R.mtx"), splitting.r());
                    MatrixMarket.write(folder.resolve("S.mtx"), splitting.s());
                });
            }
        }
        Renumbering renumbering = solver.system().renumbering();
        MatrixMarket.writeColumns(out.resolve("level0_edges.mtx"), fromOne(renumbering.originalEdges()));
        MatrixMarket.writeColumns(out.resolve("level0_nodes.mtx"), fromOne(renumbering.originalNodes()));
    }

    private static double[] fromOne(int[] indices) {
        return Arrays.stream(indices).mapToDouble(index -> index + 1).toArray();
    }
}
