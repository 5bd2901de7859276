package org.curlew.mesh;

import java.util.Arrays;
import java.util.BitSet;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/** How far a mesh's cells are from straight: the coefficient of each {@linkplain QuadraticShapes bubble} in their maps. */
final class Bulges {
    // Over the size of a part: less is the rounding of a node that lies on it.
    private static final double STRAIGHT = 1e-9;

    // Only its corners count.
    private final Mesh mesh;
    private final int dimension;
    // A vector for each edge; and unless all cells are simplices, for each facet and each cell.
    private final double[] vectors;
    private final BitSet curvedCells = new BitSet();

    /** Makes the cells pass through the centres of their parts. */
    Bulges(Mesh mesh, Mesh.Centres centres) {
        this.mesh = mesh;
        dimension = mesh.dimension();
        int parts = mesh.edgeCount() + (mesh.cells().widest().isSimplex() ? 0 : mesh.facetCount() + mesh.cellCount());
        vectors = new double[Math.multiplyExact(dimension, parts)];
        var known = new BitSet();
        // Edges first, then faces and cells: the bubbles of the earlier ones move the centres of the later.
        for (int corners = 2; corners <= mesh.cells().widest().nodeCount(); corners *= 2) {
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                QuadraticShapes shapes = shapes(cell);
                for (int k = 0; k < shapes.bubbleCount(); k++) {
                    if (!known.get(part(cell, k)) && shapes.corners(k).length == corners) {
                        known.set(part(cell, k), fit(cell, k, centres.of(cell, k)));
                    }
                }
            }
        }
        findCurvedCells();
    }

    private boolean fit(int cell, int bubble, double @Nullable [] centre) {
        if (centre == null) {
            return false;
        }
        int[] corners = shapes(cell).corners(bubble);
        double[] straight = position(cell, shapes(cell).centre(bubble));
        double[] bulge = new double[dimension];
        double size = 0;
        for (int axis = 0; axis < dimension; axis++) {
            bulge[axis] = centre[axis] - straight[axis];
            size += Math.abs(corner(cell, corners[0], axis) - corner(cell, corners[1], axis));
        }
        if (!(Vectors.maxNorm(bulge) <= STRAIGHT * size)) {
            System.arraycopy(bulge, 0, vectors, dimension * part(cell, bubble), dimension);
        }
        return true;
    }

    void findCurvedCells() {
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            boolean curved = false;
            for (int k = 0; k < dimension * shapes(cell).bubbleCount(); k++) {
                curved |= of(cell, k / dimension, k % dimension) != 0;
            }
            curvedCells.set(cell, curved);
        }
    }

    boolean isEmpty() {
        return curvedCells.isEmpty();
    }

    boolean isCurved(int cell) {
        return curvedCells.get(cell);
    }

    double of(int cell, int bubble, int axis) {
        return vectors[dimension * part(cell, bubble) + axis];
    }

    double[] position(int cell, double[] phi) {
        double[] position = mesh.straightPosition(cell, phi);
        for (int k = 0; k < shapes(cell).bubbleCount(); k++) {
            double bubble = shapes(cell).bubble(k, phi);
            for (int axis = 0; axis < dimension; axis++) {
                position[axis] += bubble * of(cell, k, axis);
            }
        }
        return position;
    }

    /** Changes the bubble's coefficient in all cells that have it. */
    void add(int cell, int bubble, int axis, double step) {
        vectors[dimension * part(cell, bubble) + axis] += step;
    }

    void remove(int part) {
        Arrays.fill(vectors, dimension * part, dimension * (part + 1), 0);
    }

    /** The same number in all cells that have a bubble. An edge's is its own. */
    int part(int cell, int bubble) {
        if (bubble < mesh.cellType(cell).edgeCount()) {
            return mesh.cellEdge(cell, bubble);
        }
        int facet = shapes(cell).facet(bubble);
        return mesh.edgeCount() + (facet >= 0 ? mesh.cellFacet(cell, facet) : mesh.facetCount() + cell);
    }

    private double corner(int cell, int corner, int axis) {
        return mesh.coordinate(mesh.cellNode(cell, corner), axis);
    }

    private QuadraticShapes shapes(int cell) {
        return QuadraticShapes.of(mesh.cellType(cell));
    }
}
