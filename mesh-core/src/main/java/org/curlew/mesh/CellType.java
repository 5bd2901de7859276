package org.curlew.mesh;

import java.util.stream.IntStream;
import org.curlew.sparse.indices.Indices;

/**
 * The shape of a cell, with its corners numbered as in Gmsh and VTK. The reference cell is the unit simplex, square,
 * cube or prism; that of a pyramid is the cube, whose whole top goes to the apex. Its facets are its edges in 2D and its faces in 3D.
 */
public enum CellType {
    /** Three corners. */
    TRIANGLE("00 10 01", "01 12 20", "01 12 20"),
    /** Four corners, in order round the cell. */
    QUADRILATERAL("00 10 11 01", "01 12 23 30", "01 12 23 30"),
    /** Four corners. */
    TETRAHEDRON("000 100 010 001", "01 02 03 12 13 23", "021 013 032 123"),
    /** Four corners in order round one face, then the four opposite them. */
    HEXAHEDRON(
            "000 100 110 010 001 101 111 011", "01 12 23 30 45 56 67 74 04 15 26 37", "0321 4567 0154 1265 2376 3047"),
    /** The three corners of one triangle, then the three opposite them. */
    PRISM("000 100 010 001 101 011", "01 12 20 34 45 53 03 14 25", "0143 1254 2035 021/ 345/"),
    /** Four corners in order round the base, then the apex. */
    PYRAMID("000 100 110 010 001", "01 12 23 30 04 14 24 34", "0321 014/ 124/ 234/ 304/");

    // Each table is a row of words of equal length, one digit to an entry. A slash, which comes before 0, is -1.
    private final String corners;
    private final String edges;
    private final String facets;
    private final int dimension;
    private final int facetSize;
    private final int nodeCount;

    CellType(String corners, String edges, String facets) {
        this.corners = corners;
        this.edges = edges;
        this.facets = facets;
        this.dimension = corners.indexOf(' ');
        this.facetSize = facets.indexOf(' ');
        this.nodeCount = (corners.length() + 1) / (dimension + 1);
    }

    /** 2 or 3. */
    public int dimension() {
        return dimension;
    }

    /** Whether this is a triangle or a tetrahedron. */
    public boolean isSimplex() {
        return nodeCount == dimension + 1;
    }

    /** The number of corners. */
    public int nodeCount() {
        return nodeCount;
    }

    /** The number of edges. */
    public int edgeCount() {
        return (edges.length() + 1) / 3;
    }

    /** The corner at one end (0 or 1) of an edge. */
    public int edgeNode(int edge, int end) {
        return edges.charAt(3 * edge + end) - '0';
    }

    /** The edge that joins two corners, or -1. */
    public int edgeBetween(int corner, int other) {
        for (int e = 0; e < edgeCount(); e++) {
            if (edgeNode(e, 0) + edgeNode(e, 1) == corner + other
                    && (edgeNode(e, 0) == corner || edgeNode(e, 0) == other)) {
                return e;
            }
        }
        return -1;
    }

    /**
     * The corners of the side that an edge runs into. The sum of their shape functions rises from 0 to 1 along that edge and those
     * parallel to it. In a simplex, and on the way to a pyramid's apex or back, the side is the corner alone.
     */
    public int[] side(int from, int to) {
        if (isSimplex() || isApex(from) || isApex(to)) {
            return new int[] {to};
        }
        if (this == PRISM && from / 3 == to / 3) {
            return new int[] {to % 3, to % 3 + 3};
        }
        int axis = Indices.where(dimension, k -> referenceCoordinate(from, k) != referenceCoordinate(to, k))[0];
        return Indices.where(
                nodeCount, k -> !isApex(k) && referenceCoordinate(k, axis) == referenceCoordinate(to, axis));
    }

    /** The number of facets. */
    public int facetCount() {
        return (facets.length() + 1) / (facetSize + 1);
    }

    /** The most corners that a facet has. */
    public int facetSize() {
        return facetSize;
    }

    /** The number of corners of one facet. */
    public int facetSize(int facet) {
        return facetNode(facet, facetSize - 1) < 0 ? facetSize - 1 : facetSize;
    }

    /** The k-th corner in order round a facet. */
    public int facetNode(int facet, int k) {
        return facets.charAt((facetSize + 1) * facet + k) - '0';
    }

    /** A corner's coordinate in the reference cell: 0 or 1. */
    public int referenceCoordinate(int node, int axis) {
        return corners.charAt((dimension + 1) * node + axis) - '0';
    }

    /** The linear or multilinear shape function of a corner, at a point of the reference cell. */
    public double shape(int node, double[] point) {
        if (this == PRISM) {
            return TRIANGLE.shape(node % 3, point) * (node < 3 ? 1 - point[2] : point[2]);
        }
        if (!isSimplex()) {
            return isApex(node) ? point[2] : tensorFactors(node, point, -1);
        }
        double value = node == 0 ? 1 : 0;
        for (int axis = 0; axis < dimension; axis++) {
            value += shapeDerivative(node, point, axis) * point[axis];
        }
        return value;
    }

    /** The derivative of {@link #shape} along one axis of the reference cell. */
    public double shapeDerivative(int node, double[] point, int axis) {
        if (isSimplex()) {
            return node == 0 ? -1 : referenceCoordinate(node, axis);
        }
        if (this == PRISM) {
            return axis == 2
                    ? TRIANGLE.shape(node % 3, point) * (node < 3 ? -1 : 1)
                    : TRIANGLE.shapeDerivative(node % 3, point, axis) * (node < 3 ? 1 - point[2] : point[2]);
        }
        if (isApex(node)) {
            return axis == 2 ? 1 : 0;
        }
        return (2 * referenceCoordinate(node, axis) - 1) * tensorFactors(node, point, axis);
    }

    /**
     * Points of the reference cell, one near each of its corners, that integrate the product of two shape functions exactly
     * when given equal weights.
     */
    public double[][] quadraturePoints() {
        if (this == PYRAMID) {
            return HEXAHEDRON.quadraturePoints();
        }
        if (this == PRISM) {
            double[][] across = TRIANGLE.quadraturePoints();
            return IntStream.range(0, nodeCount)
                    .mapToObj(k ->
                            new double[] {across[k % 3][0], across[k % 3][1], 0.5 + (k < 3 ? -0.5 : 0.5) / Math.sqrt(3)
                            })
                    .toArray(double[][]::new);
        }
        double centre = isSimplex() ? 1.0 / nodeCount : 0.5;
        double reach = 1 / Math.sqrt(isSimplex() ? dimension + 2 : 3);
        double[][] points = new double[nodeCount][dimension];
        for (int node = 0; node < nodeCount; node++) {
            for (int axis = 0; axis < dimension; axis++) {
                points[node][axis] = centre + reach * (referenceCoordinate(node, axis) - centre);
            }
        }
        return points;
    }

    /** The volume or area of the reference cell. */
    public double referenceVolume() {
        return this == TETRAHEDRON ? 1.0 / 6 : this == TRIANGLE || this == PRISM ? 0.5 : 1;
    }

    private boolean isApex(int node) {
        return this == PYRAMID && node == 4;
    }

    private double tensorFactors(int node, double[] point, int skippedAxis) {
        double product = 1;
        for (int axis = 0; axis < dimension; axis++) {
            if (axis != skippedAxis) {
                product *= referenceCoordinate(node, axis) == 1 ? point[axis] : 1 - point[axis];
            }
        }
        return product;
    }
}
