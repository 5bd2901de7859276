package org.curlew.workbench.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.jspecify.annotations.Nullable;

/** Where the finest level's edges lie in the plane, and the mesh behind them if there is one. */
public final class Layout {
    private final double[] ends;
    private final @Nullable Mesh mesh;
    // For each edge of the mesh, that of the finest level, or -1.
    private final int[] levelEdges;
    private boolean cropped;

    private Layout(double[] ends, @Nullable Mesh mesh, int[] levelEdges) {
        this.ends = ends;
        this.mesh = mesh;
        this.levelEdges = levelEdges;
    }

    /** The layout on a 2D mesh, given each finest edge's unknown in the space that the system was assembled on. */
    public static Layout of(EdgeSpace space, int[] originalEdges) {
        Mesh mesh = space.mesh();
        if (mesh.dimension() != 2) {
            throw new IllegalArgumentException("only a 2D mesh can be drawn");
        }
        int[] edges = Arrays.stream(originalEdges).map(space::edge).toArray();
        double[] ends = Tabulate.doubles(
                4 * edges.length,
                k -> mesh.coordinate(k % 4 < 2 ? mesh.edgeTail(edges[k / 4]) : mesh.edgeHead(edges[k / 4]), k % 2));
        return new Layout(ends, mesh, Indices.positions(edges, mesh.edgeCount()));
    }

    /** The layout from x and y of each edge's tail and then of its head. An edge with a NaN among them is left out. */
    public static Layout ofEnds(double[] ends) {
        return new Layout(ends.clone(), null, new int[0]);
    }

    /** This layout with only so many of the chosen edges: those nearest to one edge. */
    Layout near(int centre, int count, IntPredicate chosen) {
        double[] kept = new double[ends.length];
        Arrays.fill(kept, Double.NaN);
        int[] visible = Indices.where(edgeCount(), this::isVisible);
        int origin = isVisible(centre) || visible.length == 0 ? centre : visible[0];
        Arrays.stream(visible)
                .filter(chosen)
                .boxed()
                .sorted(Comparator.comparingDouble(e -> Math.max(
                        Math.abs(ends[4 * e] - ends[4 * origin]), Math.abs(ends[4 * e + 1] - ends[4 * origin + 1]))))
                .limit(count)
                .forEach(e -> System.arraycopy(ends, 4 * e, kept, 4 * e, 4));
        var part = new Layout(kept, mesh, levelEdges);
        part.cropped = true;
        return part;
    }

    boolean isCropped() {
        return cropped;
    }

    /** Whether a cell is drawn: in a cropped layout, only beside an edge that is. */
    boolean shows(Mesh cells, int cell) {
        return !cropped || edgesOf(cells, cell).anyMatch(this::isVisible);
    }

    /** A cell's edges on the finest level. */
    IntStream edgesOf(Mesh cells, int cell) {
        return IntStream.range(0, cells.cellType(cell).edgeCount())
                .map(k -> levelEdges[cells.cellEdge(cell, k)])
                .filter(edge -> edge >= 0);
    }

    int edgeCount() {
        return ends.length / 4;
    }

    /** A coordinate of an edge's tail (end 0) or head (end 1). */
    double coordinate(int edge, int end, int axis) {
        return ends[4 * edge + 2 * end + axis];
    }

    double length(int edge) {
        return Math.hypot(ends[4 * edge + 2] - ends[4 * edge], ends[4 * edge + 3] - ends[4 * edge + 1]);
    }

    boolean isVisible(int edge) {
        return Double.isFinite(length(edge)) && length(edge) > 0;
    }

    Optional<Mesh> mesh() {
        return Optional.ofNullable(mesh);
    }

    int levelEdge(int meshEdge) {
        return levelEdges[meshEdge];
    }
}
