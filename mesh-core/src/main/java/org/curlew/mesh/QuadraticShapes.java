package org.curlew.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The hierarchical shape functions of degree 2 on a reference cell: the corners' functions phi, and then the <em>bubbles</em>. There
 * is a bubble for each edge, then for each quadrilateral face of a solid, and last for a quadrilateral or hexahedron itself. It is 1
 * at the centre of that part, and zero on all sides that do not hold the part. Immutable.
 */
public final class QuadraticShapes {
    private static final Map<CellType, QuadraticShapes> BY_TYPE = new EnumMap<>(CellType.class);

    static {
        Arrays.stream(CellType.values()).forEach(type -> BY_TYPE.put(type, new QuadraticShapes(type)));
    }

    private final CellType type;
    private final List<Bubble> bubbles = new ArrayList<>();

    /** It is its first corner's phi, times four times the sum of phi over each of some sides. */
    private record Bubble(int[] corners, int facet, int[][] sides) {}

    private QuadraticShapes(CellType type) {
        this.type = type;
        for (int e = 0; e < type.edgeCount(); e++) {
            add(new int[] {type.edgeNode(e, 0), type.edgeNode(e, 1)}, -1);
        }
        for (int facet : Indices.where(type.facetCount(), k -> type.facetSize(k) == 4)) {
            add(Tabulate.ints(4, k -> type.facetNode(facet, k)), facet);
        }
        if (type == CellType.QUADRILATERAL || type == CellType.HEXAHEDRON) {
            add(Indices.identity(type.nodeCount()), -1);
        }
    }

    private void add(int[] corners, int facet) {
        int[][] sides = Arrays.stream(corners)
                .filter(other -> type.edgeBetween(corners[0], other) >= 0)
                .mapToObj(other -> type.side(corners[0], other))
                .toArray(int[][]::new);
        bubbles.add(new Bubble(corners, facet, sides));
    }

    /** Those of a type. */
    public static QuadraticShapes of(CellType type) {
        return Objects.requireNonNull(BY_TYPE.get(type));
    }

    /** The number of bubbles. */
    public int bubbleCount() {
        return bubbles.size();
    }

    /** The corners of a bubble's edge, face or cell. */
    public int[] corners(int bubble) {
        return bubbles.get(bubble).corners.clone();
    }

    /** The face that a bubble belongs to, or -1 for an edge's or the cell's own. */
    public int facet(int bubble) {
        return bubbles.get(bubble).facet;
    }

    /** Each corner's phi at the centre of a bubble's part. */
    public double[] centre(int bubble) {
        int[] corners = bubbles.get(bubble).corners;
        double[] phi = new double[type.nodeCount()];
        Arrays.stream(corners).forEach(corner -> phi[corner] = 1.0 / corners.length);
        return phi;
    }

    /** All functions at a point of the reference cell. */
    public double[] values(double[] point) {
        double[] values = new double[type.nodeCount() + bubbles.size()];
        Arrays.setAll(values, k -> k < type.nodeCount() ? type.shape(k, point) : bubble(k - type.nodeCount(), values));
        return values;
    }

    /** Their derivatives there, 3 for each function. */
    public double[] slopes(double[] point) {
        double[] phi = values(point);
        double[] slopes = new double[3 * phi.length];
        for (int axis = 0; axis < type.dimension(); axis++) {
            double[] rises = new double[type.nodeCount()];
            for (int k = 0; k < phi.length; k++) {
                if (k < rises.length) {
                    rises[k] = type.shapeDerivative(k, point, axis);
                }
                slopes[3 * k + axis] = k < rises.length ? rises[k] : slope(bubbles.get(k - rises.length), phi, rises);
            }
        }
        return slopes;
    }

    /** A bubble where the corners' functions have these values. */
    double bubble(int bubble, double[] phi) {
        Bubble own = bubbles.get(bubble);
        double value = phi[own.corners[0]];
        for (int[] side : own.sides) {
            value *= 4 * sum(side, phi);
        }
        return value;
    }

    private static double slope(Bubble bubble, double[] phi, double[] rises) {
        double value = phi[bubble.corners[0]];
        double slope = rises[bubble.corners[0]];
        for (int[] side : bubble.sides) {
            slope = 4 * (slope * sum(side, phi) + value * sum(side, rises));
            value *= 4 * sum(side, phi);
        }
        return slope;
    }

    private static double sum(int[] corners, double[] values) {
        double sum = 0;
        for (int corner : corners) {
            sum += values[corner];
        }
        return sum;
    }
}
