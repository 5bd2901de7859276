package org.curlew.mesh.io;

import java.util.Arrays;
import java.util.List;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.indices.Tabulate;

/** A flat piece of a facet: a triangle, or in 2D a segment. Its normal points away from the facet's first cell. */
final class Tile {
    /** What lies within this share of the rim is a neighbour's, and no point of a regular grid is at just that distance. */
    private static final double RIM = 1.234567e-4;

    /** The tolerance is at most this share of the cell's depth, so that the two sides of a thin layer stay apart. */
    private static final double OF_DEPTH = 1e-4;

    /** The weights of a point that no line of another grid is likely to pass through. */
    private static final double[] ANYWHERE = {0.3247179572, 0.3819660113};

    final int facet;
    final int cell;
    /** The mesh's node at each corner, or -1 at the centre of a quadrilateral. */
    final int[] nodes;

    final double[][] corners;
    final double[] normal;
    /** Within this distance a point lies on the tile. */
    final double tolerance;

    // The gradients of the second and third corners' barycentric coordinates.
    private final double[] second;
    private final double[] third;

    private Tile(int facet, int cell, int[] nodes, double[][] corners, double[] inward, double tolerance) {
        this.facet = facet;
        this.cell = cell;
        this.nodes = nodes;
        this.corners = corners;
        this.tolerance = tolerance;
        double[] u = Triples.minus(corners[1], corners[0]);
        double[] v = corners.length == 2 ? new double[] {0, 0, 1} : Triples.minus(corners[2], corners[0]);
        // A needle's normal keeps its digits only if it comes from two sides at right angles.
        double along = Triples.dot(u, v) / Triples.dot(u, u);
        double[] area = Triples.cross(u, new double[] {v[0] - along * u[0], v[1] - along * u[1], v[2] - along * u[2]});
        double squared = Triples.dot(area, area);
        second = Triples.divided(Triples.cross(v, area), squared);
        third = Triples.divided(Triples.cross(area, u), squared);
        normal = Triples.divided(area, Math.copySign(Math.sqrt(squared), -Triples.dot(area, inward)));
    }

    /** Adds a facet's tiles. A warped quadrilateral is cut round its centre, so that every numbering gives the same surface. */
    static void addAll(Mesh mesh, int facet, int[] nodes, double tolerance, List<Tile> tiles) {
        int cell = mesh.facetCell(facet, 0);
        double[][] p = points(mesh, nodes);
        double[] inward = inward(mesh, p, cell);
        double near = Math.min(tolerance, OF_DEPTH * Triples.length(inward));
        if (nodes.length < 4) {
            tiles.add(new Tile(facet, cell, nodes, p, inward, near));
            return;
        }
        double[] first = Triples.cross(Triples.minus(p[1], p[0]), Triples.minus(p[2], p[0]));
        boolean flat = Math.abs(Triples.dot(first, Triples.minus(p[3], p[0]))) <= near * Triples.length(first)
                && Triples.dot(first, Triples.cross(Triples.minus(p[2], p[0]), Triples.minus(p[3], p[0]))) > 0;
        double[] centre = Tabulate.doubles(3, i -> (p[0][i] + p[1][i] + p[2][i] + p[3][i]) / 4);
        for (int k = 0; k < 4; k += flat ? 2 : 1) {
            int next = (k + 1) % 4;
            int[] own = {nodes[k], nodes[next], flat ? nodes[2 - k] : -1};
            tiles.add(new Tile(
                    facet, cell, own, new double[][] {p[k], p[next], flat ? p[2 - k] : centre}, inward, near));
        }
    }

    /** The shortest way from a facet's mean plane to the centroid of a cell that has it. */
    static double[] inward(Mesh mesh, double[][] p, int cell) {
        double[] area = p.length == 2
                ? new double[] {p[1][1] - p[0][1], p[0][0] - p[1][0], 0}
                : Triples.cross(Triples.minus(p[2], p[0]), Triples.minus(p[p.length - 1], p[1]));
        int count = mesh.cellType(cell).nodeCount();
        double depth = 0;
        for (int k = 0; k < count; k++) {
            int node = mesh.cellNode(cell, k);
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                double offset = mesh.coordinate(node, axis) - p[0][axis];
                depth += area[axis] * (offset / count - (k < p.length ? (p[k][axis] - p[0][axis]) / p.length : 0));
            }
        }
        return Triples.divided(area, Triples.dot(area, area) / depth);
    }

    static double[][] points(Mesh mesh, int... nodes) {
        double[][] points = new double[nodes.length][];
        Arrays.setAll(points, k -> Triples.node(mesh, nodes[k]));
        return points;
    }

    double[] box(double margin) {
        double[] box = BoxTree.empty();
        for (double[] corner : corners) {
            BoxTree.include(box, corner, 0);
        }
        for (int k = 0; k < 6; k++) {
            box[k] += k < 3 ? -margin : margin;
        }
        return box;
    }

    /** One of six bits, for the direction along an axis that the normal is nearest to. */
    int heading() {
        int axis = Triples.largestComponent(normal);
        return 1 << (normal[axis] > 0 ? axis : axis + 3);
    }

    double width() {
        double[] box = box(0);
        return Triples.length(new double[] {box[3] - box[0], box[4] - box[1], box[5] - box[2]});
    }

    double[] innerPoint() {
        double[] point = corners[0].clone();
        for (int k = 1; k < corners.length; k++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] += ANYWHERE[k - 1] * (corners[k][axis] - corners[0][axis]);
            }
        }
        return point;
    }

    boolean has(int node) {
        return node >= 0 && (nodes[0] == node || nodes[1] == node || nodes[nodes.length - 1] == node);
    }

    boolean adjoins(Tile other) {
        return has(other.nodes[0]) || has(other.nodes[1]) || has(other.nodes[other.nodes.length - 1]);
    }

    double height(double[] point) {
        return Triples.dot(normal, Triples.minus(point, corners[0]));
    }

    /** Whether a point lies on the tile, its rim included. */
    boolean holds(double[] point, double near) {
        double[] at = local(Triples.minus(point, corners[0]));
        return Math.abs(at[3]) <= near && Math.min(at[0], Math.min(at[1], at[2])) >= -RIM;
    }

    /** How far along an axis the tile is from a point; NaN if that line misses it. */
    double distanceAlong(int axis, double[] point) {
        double[] offset = Triples.minus(point, corners[0]);
        double distance = -Triples.dot(normal, offset) / normal[axis];
        offset[axis] += distance;
        double[] at = local(offset);
        return at[0] >= 0 && at[1] >= 0 && at[2] >= 0 ? distance : Double.NaN;
    }

    /** The least and the greatest height of the part of another tile that lies straight over or under this one; NaN if none does. */
    double[] heightsOf(Tile other) {
        double[][] polygon = new double[other.corners.length][];
        for (int k = 0; k < polygon.length; k++) {
            polygon[k] = local(Triples.minus(other.corners[k], corners[0]));
        }
        for (int side = 0; side < corners.length; side++) {
            polygon = clipped(polygon, side);
        }
        double[] range = {Double.NaN, Double.NaN};
        for (double[] point : polygon) {
            range[0] = range[0] < point[3] ? range[0] : point[3];
            range[1] = range[1] > point[3] ? range[1] : point[3];
        }
        return range;
    }

    /** One step of Sutherland and Hodgman's clipping. */
    private static double[][] clipped(double[][] polygon, int side) {
        double[][] kept = new double[2 * polygon.length][];
        int count = 0;
        for (int k = 0; k < polygon.length; k++) {
            double[] a = polygon[k];
            double[] b = polygon[(k + 1) % polygon.length];
            if (a[side] >= RIM) {
                kept[count++] = a;
            }
            if ((a[side] >= RIM) != (b[side] >= RIM)) {
                double share = (RIM - a[side]) / (b[side] - a[side]);
                double[] crossing = Tabulate.doubles(4, i -> a[i] + share * (b[i] - a[i]));
                kept[count++] = crossing;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /** Three barycentric coordinates and the height, for an offset from the first corner. */
    private double[] local(double[] offset) {
        double b = Triples.dot(second, offset);
        double c = Triples.dot(third, offset);
        return new double[] {1 - b - c, b, c, Triples.dot(normal, offset)};
    }
}
