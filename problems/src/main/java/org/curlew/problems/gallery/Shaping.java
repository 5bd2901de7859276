package org.curlew.problems.gallery;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** Makes one mesh from another. */
final class Shaping {
    private static final double SQUASH = 20;

    /** Two triangles become a quadrilateral if all its angles are within about 35 degrees of a right angle. */
    private static final double LARGEST_COSINE = 0.57;

    private Shaping() {}

    /** The mesh without the nodes that no cell has. */
    static Mesh onUsedNodes(CellType type, double[] coordinates, int[] corners) {
        int d = type.dimension();
        var used = new BitSet();
        Arrays.stream(corners).forEach(used::set);
        int[] nodes = used.stream().toArray();
        int[] newNumber = Indices.positions(nodes, used.length());
        double[] kept = Tabulate.doubles(d * nodes.length, k -> coordinates[d * nodes[k / d] + k % d]);
        return Mesh.of(type, kept, Arrays.stream(corners).map(n -> newNumber[n]).toArray());
    }

    /** The cells, all of one type, whose centroids pass a test. */
    static Mesh part(Mesh mesh, Predicate<double[]> test) {
        CellType type = mesh.cellType(0);
        int[] cells = Indices.where(mesh.cellCount(), cell -> test.test(mesh.centroid(cell)));
        int[] corners = Tabulate.ints(
                cells.length * type.nodeCount(), k -> mesh.cellNode(cells[k / type.nodeCount()], k % type.nodeCount()));
        return onUsedNodes(type, coordinates(mesh), corners);
    }

    /** Puts each cell in the region that its centroid picks from the names. Tags count from 1. Walls stay. */
    static Mesh withRegions(Mesh mesh, List<String> names, ToIntFunction<double[]> regionAt) {
        int[] labels = Tabulate.ints(mesh.cellCount(), cell -> regionAt.applyAsInt(mesh.centroid(cell)));
        Groups cells = Groups.byLabel(labels, names.size());
        Stream<MeshGroup> regions = IntStream.range(0, names.size())
                .mapToObj(r -> new MeshGroup(mesh.dimension(), r + 1, names.get(r), cells.membersOf(r)));
        return mesh.withGroups(Stream.concat(regions, mesh.groups().stream()).toList());
    }

    /** The mesh, 20 times thinner along its last axis. */
    static Mesh squashed(Mesh mesh) {
        return mesh.moved(p -> {
            p[p.length - 1] /= SQUASH;
            return p;
        });
    }

    /** Joins neighbouring triangles where they make a good quadrilateral. */
    static Mesh withPairsJoined(Mesh mesh) {
        boolean[] joined = new boolean[mesh.cellCount()];
        IntStream.Builder corners = IntStream.builder();
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            int left = mesh.facetCell(edge, 0);
            int right = mesh.facetCell(edge, 1);
            if (right < 0 || joined[left] || joined[right]) {
                continue;
            }
            int[] quad = {mesh.edgeTail(edge), apex(mesh, left, edge), mesh.edgeHead(edge), apex(mesh, right, edge)};
            if (IntStream.range(0, 4)
                    .allMatch(k -> isNearlyRight(mesh, quad[k], quad[(k + 1) % 4], quad[(k + 2) % 4]))) {
                joined[left] = true;
                joined[right] = true;
                Arrays.stream(quad).forEach(corners);
            }
        }
        for (int cell : Indices.where(joined.length, c -> !joined[c])) {
            IntStream.range(0, 4).forEach(k -> corners.add(k < 3 ? mesh.cellNode(cell, k) : -1));
        }
        return Mesh.of(
                CellType.QUADRILATERAL, coordinates(mesh), corners.build().toArray());
    }

    private static int apex(Mesh mesh, int triangle, int edge) {
        int sum = mesh.cellNode(triangle, 0) + mesh.cellNode(triangle, 1) + mesh.cellNode(triangle, 2);
        return sum - mesh.edgeTail(edge) - mesh.edgeHead(edge);
    }

    private static boolean isNearlyRight(Mesh mesh, int from, int corner, int to) {
        double ux = mesh.coordinate(from, 0) - mesh.coordinate(corner, 0);
        double uy = mesh.coordinate(from, 1) - mesh.coordinate(corner, 1);
        double vx = mesh.coordinate(to, 0) - mesh.coordinate(corner, 0);
        double vy = mesh.coordinate(to, 1) - mesh.coordinate(corner, 1);
        return Math.abs(ux * vx + uy * vy) < LARGEST_COSINE * Math.sqrt((ux * ux + uy * uy) * (vx * vx + vy * vy));
    }

    static double[] coordinates(Mesh mesh) {
        int d = mesh.dimension();
        return Tabulate.doubles(d * mesh.nodeCount(), k -> mesh.coordinate(k / d, k % d));
    }
}
