package org.curlew.fem;

import java.util.BitSet;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.indices.Indices;

/**
 * The scalar functions that make the potentials of order 2 cubic: one for each edge, and one for each triangle. Without their gradients,
 * a field that varies quadratically through a flat simplex has a large false part across it. A cell lists them after all its other
 * functions, by its edges and then its triangles, or lists none. Immutable.
 */
final class CubicPotentials {
    /** The most that a cell lists. */
    static final int MOST = 12;

    private final Mesh mesh;
    // For each edge, facet and cell; -1 if it has none.
    private final int[] numbers;
    private final int count;

    /** Those of the chosen parts, in the numbers of {@link EdgeFunctions#part}. */
    CubicPotentials(Mesh mesh, BitSet parts) {
        this.mesh = mesh;
        numbers = Indices.positions(parts.stream().toArray(), parts.length());
        count = parts.cardinality();
    }

    int count() {
        return count;
    }

    /** The function of a part, or -1. */
    int ofPart(int part) {
        return part < numbers.length ? numbers[part] : -1;
    }

    /** The number that a cell lists. */
    int count(int cell) {
        CellType type = mesh.cellType(cell);
        for (int k = 0; count > 0 && k < type.edgeCount(); k++) {
            if (ofPart(mesh.cellEdge(cell, k)) >= 0) {
                return type.edgeCount() + QuadraticElement.of(type).triangles().size();
            }
        }
        return 0;
    }

    /** A cell's k-th, or -1. */
    int of(int cell, int k) {
        CellType type = mesh.cellType(cell);
        return ofPart(
                k < type.edgeCount()
                        ? mesh.cellEdge(cell, k)
                        : EdgeFunctions.part(
                                mesh,
                                cell,
                                QuadraticElement.of(type)
                                        .triangles()
                                        .get(k - type.edgeCount())
                                        .facet()));
    }

    /** The k-th at a cell's current point. An edge's changes its sign with the edge's direction. */
    static ScalarJet at(CellBasis cell, int k) {
        int edges = cell.type().edgeCount();
        if (k < edges) {
            return cell.shape(cell.type().nodeCount() + k).times(cell.tilt(cell.tail(k), cell.head(k)));
        }
        int[] corners =
                QuadraticElement.of(cell.type()).triangles().get(k - edges).corners();
        int bubble = cell.type().nodeCount() + QuadraticElement.of(cell.type()).edge(corners[0], corners[1]);
        return cell.shape(bubble).times(cell.rise(corners[0], corners[2]));
    }
}
