package org.curlew.workbench.analysis;

import static org.curlew.workbench.report.Words.format;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.Tensor;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.problems.Coordinates;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.workbench.report.Layout;
import org.curlew.workbench.report.LevelPicture;
import org.curlew.workbench.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * Where the finest level's edges lie and in which regions, as far as the input tells.
 *
 * @param ends for each axis, the coordinate of each edge's tail and then of its head; NaN where unknown
 */
record Geometry(double[][] ends, @Nullable Discretisation assembled, int[] originalEdges) {
    private static final double SLICE_THICKNESS = 0.75;

    static Geometry of(Analysis analysis) {
        int[] edges = analysis.solver().system().renumbering().originalEdges();
        Discretisation assembled = analysis.problem().discretisation().orElse(null);
        int[] nodes = new int[2 * edges.length];
        double[][] points;
        if (assembled != null) {
            Mesh mesh = assembled.mesh();
            points = assembled.coordinatesOfAllNodes();
            Arrays.setAll(nodes, k -> {
                int edge = assembled.space().edge(edges[k / 2]);
                return k % 2 == 0 ? mesh.edgeTail(edge) : mesh.edgeHead(edge);
            });
        } else {
            EdgeLevel finest = analysis.solver().levels().get(0);
            points = finest.coordinates().orElse(new double[0][]);
            if (points.length > 0) {
                Arrays.setAll(
                        nodes,
                        k -> k % 2 == 0
                                ? finest.walls().tail(k / 2)
                                : finest.walls().head(k / 2));
            }
        }
        double[][] ends = Arrays.stream(Coordinates.withoutConstantAxis(points))
                .map(axis -> Arrays.stream(nodes)
                        .mapToDouble(node -> node < 0 || node >= axis.length ? Double.NaN : axis[node])
                        .toArray())
                .toArray(double[][]::new);
        return new Geometry(ends, assembled, edges);
    }

    /** 0 if there are no coordinates. */
    int dimension() {
        return ends.length;
    }

    /** The whole of a 2D problem, or the layer of a 3D one at the height of an edge, seen from above. */
    Layout layout(int through) {
        if (assembled != null && assembled.mesh().dimension() == 2) {
            return Layout.of(assembled.space(), originalEdges);
        }
        double[] flat = Tabulate.doubles(
                4 * originalEdges.length,
                k -> dimension() > 2 && !isInLayer(k / 4, through) ? Double.NaN : ends[k % 2][k / 2]);
        return Layout.ofEnds(flat);
    }

    /** The middle of an edge, or its one known end, as text. */
    String position(int edge) {
        return dimension() == 0 || Double.isNaN(middle(edge, 0))
                ? "-"
                : IntStream.range(0, dimension())
                        .mapToObj(axis -> format("%.4g", middle(edge, axis)))
                        .collect(Collectors.joining(", ", "(", ")"));
    }

    /** The coefficient that varies, if the mesh is known: mu, or else beta. */
    LevelPicture withCoefficient(LevelPicture picture) {
        if (assembled == null) {
            return picture;
        }
        double[] mu = assembled.mu().inCells(assembled.mesh());
        return Arrays.stream(mu).anyMatch(value -> value != mu[0])
                ? picture.withCoefficient("mu", mu)
                : picture.withCoefficient("beta", assembled.beta().inCells(assembled.mesh()));
    }

    /** Each region with its coefficients and its part of an error; nothing if the input has no regions. */
    Optional<Table<?>> regions(FinestError error) {
        if (assembled == null || assembled.mesh().regions().isEmpty()) {
            return Optional.empty();
        }
        Mesh mesh = assembled.mesh();
        int[] levelEdge = Indices.positions(
                Arrays.stream(originalEdges).map(assembled.space()::edge).toArray(), mesh.edgeCount());
        ToDoubleFunction<MeshGroup> share = region -> mesh.edgesOf(region).stream()
                .map(edge -> levelEdge[edge])
                .filter(edge -> edge >= 0)
                .mapToDouble(error::share)
                .sum();
        return Optional.of(Table.of("Regions. An edge between two counts for both.", mesh.regions())
                .label("region", MeshGroup::name)
                .count("cells", MeshGroup::size)
                .count("mu", region -> range(assembled.mu(), mesh, region))
                .count("beta", region -> range(assembled.beta(), mesh, region))
                .number("part of the slowest error", "%.0f%%", region -> 100 * share.applyAsDouble(region)));
    }

    private boolean isInLayer(int edge, int through) {
        double length = Math.sqrt(Arrays.stream(ends)
                .mapToDouble(axis -> Math.pow(axis[2 * edge] - axis[2 * edge + 1], 2))
                .sum());
        return Math.abs(middle(edge, 2) - middle(through, 2)) <= SLICE_THICKNESS * length / 2;
    }

    private double middle(int edge, int axis) {
        return Arrays.stream(ends[axis], 2 * edge, 2 * edge + 2)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** A tensor counts with all its principal values. */
    private static String range(Coefficient values, Mesh mesh, MeshGroup region) {
        DoubleSummaryStatistics range = Arrays.stream(region.members())
                .mapToObj(cell -> values.tensorIn(mesh, cell)
                        .map(Tensor::principalValues)
                        .orElseGet(() -> new double[] {values.in(mesh, cell)}))
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        String low = format("%.3g", range.getMin());
        return range.getMin() < range.getMax() ? low + format(" to %.3g", range.getMax()) : low;
    }
}
