package org.curlew.workbench.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.workbench.report.Json;

/** The data of the page's 3D view, which {@code scene.js} draws. It holds numbers alone. */
final class Scene {
    // A browser still turns this many lines smoothly.
    private static final int MOST_EDGES = 30_000;
    private static final double STEPS = 1e4;
    private static final int SHADES = 99;

    private final Skeleton skeleton;
    private final Diagnosis diagnosis;
    private final int[] edges;
    private final int[] nodes;
    private final int[] place;

    /** A large mesh is cut down to the edges nearest to one. */
    Scene(Skeleton skeleton, Diagnosis diagnosis, int centre) {
        this.skeleton = skeleton;
        this.diagnosis = diagnosis;
        Walls walls = skeleton.walls();
        int middle = walls.tail(Arrays.binarySearch(skeleton.edges(), centre) >= 0 ? centre : skeleton.edges()[0]);
        double[] distances = Tabulate.doubles(
                walls.nodeCount(),
                node -> IntStream.range(0, 3)
                        .mapToDouble(axis ->
                                Math.pow(skeleton.coordinate(node, axis) - skeleton.coordinate(middle, axis), 2))
                        .sum());
        edges = Arrays.stream(skeleton.edges())
                .boxed()
                .sorted(Comparator.comparingDouble(edge -> distances[walls.tail(edge)]))
                .limit(MOST_EDGES)
                .mapToInt(edge -> edge)
                .toArray();
        nodes = IntStream.concat(
                        Arrays.stream(skeleton.ends(edges)),
                        Arrays.stream(isCropped() ? new int[0] : skeleton.wallLines()))
                .distinct()
                .toArray();
        place = Indices.positions(nodes, walls.nodeCount());
    }

    String caption() {
        return "In the slice, each node has the spots that are nearest to it, and dark lines part the aggregates. The slider moves the plane."
                + " The other views turn when they are dragged, and show the walls in grey."
                + (isCropped()
                        ? " Only the " + MOST_EDGES + " edges nearest to the slowest error's peak are drawn."
                        : "");
    }

    Json json() {
        int[] lines = skeleton.wallLines();
        int[] shown = Indices.where(lines.length, k -> place[lines[k]] >= 0 && place[lines[k ^ 1]] >= 0);
        return new Json()
                .put("points", points().toArray())
                .put("edges", Indices.pick(place, skeleton.ends(edges)))
                .put("walls", Indices.pick(place, Indices.pick(lines, shown)))
                .put("weakest", diagnosis.weakest().map(LevelMeasures::depth).orElse(0))
                .put("levels", diagnosis.levels().stream().map(this::level));
    }

    private Json level(LevelMeasures level) {
        var json = new Json();
        skeleton.aggregates(level.depth()).ifPresent(labels -> json.put("aggregates", Indices.pick(labels, nodes)));
        skeleton.coarseEdges(level.depth()).ifPresent(labels -> json.put("coarse", Indices.pick(labels, edges)));
        if (level.cycle().rate().isPresent()) {
            double[] field = skeleton.field(level.depth(), level.cycle().vector());
            json.put("error", Arrays.stream(edges).mapToObj(edge -> Math.round(SHADES * Math.abs(field[edge]))));
        }
        return json;
    }

    private boolean isCropped() {
        return edges.length < skeleton.edges().length;
    }

    /** Whole numbers round the middle of the bounding box, on one scale for all axes. */
    private IntStream points() {
        List<DoubleSummaryStatistics> box = IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(nodes)
                        .mapToDouble(node -> skeleton.coordinate(node, axis))
                        .summaryStatistics())
                .toList();
        double size = box.stream()
                .mapToDouble(side -> side.getMax() - side.getMin())
                .max()
                .orElseThrow();
        return IntStream.range(0, 3 * nodes.length).map(k -> {
            DoubleSummaryStatistics side = box.get(k % 3);
            return (int) Math.round(
                    STEPS * (skeleton.coordinate(nodes[k / 3], k % 3) - (side.getMin() + side.getMax()) / 2) / size);
        });
    }
}
