package org.curlew.workbench.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.mesh.io.Frame;
import org.curlew.mesh.io.VtuGrid;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** Writes each level's aggregates and slow errors for ParaView, as lines along the finest edges. */
final class LevelGrids {
    private LevelGrids() {}

    /** Returns the names of the files. */
    static List<String> write(Analysis analysis, Skeleton skeleton, Path folder) {
        int[] edges = skeleton.edges();
        int[] ends = skeleton.ends(edges);
        double[] points = Tabulate.doubles(3 * skeleton.walls().nodeCount(), k -> skeleton.coordinate(k / 3, k % 3));
        List<String> names = new ArrayList<>();
        for (LevelMeasures level : analysis.diagnosis().levels()) {
            int depth = level.depth();
            var grid = VtuGrid.ofLines(points, ends)
                    .onPoints("wall", skeleton.wallNumbers())
                    .onCells("row", Arrays.stream(edges).map(analysis::row).toArray());
            skeleton.aggregates(depth).ifPresent(labels -> {
                int[] inside = Tabulate.ints(
                        edges.length, e -> labels[ends[2 * e]] == labels[ends[2 * e + 1]] ? labels[ends[2 * e]] : -1);
                grid.onPoints("aggregate", labels).onCells("inside_aggregate", inside);
            });
            skeleton.coarseEdges(depth).ifPresent(labels -> grid.onCells("coarse_edge", Indices.pick(labels, edges)));
            List<SlowMode> modes = level.spectrum().top();
            for (int k = 0; k < modes.size(); k++) {
                double[] field = skeleton.field(depth, modes.get(k).vector());
                grid.onCells("slow_mode_" + (k + 1), Frame.IDENTITY, vectors(skeleton, field));
            }
            String name = "level-" + depth + ".vtu";
            grid.write(folder.resolve(name));
            names.add(name);
        }
        return names;
    }

    private static double[] vectors(Skeleton skeleton, double[] field) {
        return Tabulate.doubles(3 * skeleton.edges().length, k -> {
            int edge = skeleton.edges()[k / 3];
            return field[edge] == 0 ? 0 : field[edge] * skeleton.extent(edge, k % 3) / skeleton.length(edge);
        });
    }
}
