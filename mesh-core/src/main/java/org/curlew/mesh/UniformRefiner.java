package org.curlew.mesh;

import static org.curlew.mesh.CellType.HEXAHEDRON;
import static org.curlew.mesh.CellType.QUADRILATERAL;
import static org.curlew.mesh.CellType.TETRAHEDRON;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SparseRow;
import org.curlew.sparse.internal.Indices;

/**
 * Halves every edge of a mesh. The tables name a cell's points in this order: its corners, the midpoints of its edges,
 * the centres of a hexahedron's faces, and the centre of a quadrilateral or hexahedron.
 */
final class UniformRefiner {
    private static final int[] TRIANGLE_CHILDREN = {0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5};
    private static final int[] QUADRILATERAL_CHILDREN = tensorChildren(QUADRILATERAL);
    private static final int[] HEXAHEDRON_CHILDREN = tensorChildren(HEXAHEDRON);

    /** The diagonals of the octahedron that is left when a tetrahedron's corners are cut off. */
    private static final int[][] DIAGONALS = {{5, 8}, {4, 9}, {6, 7}};

    /** Children for each diagonal. The first is Bey's rule, which turns Kuhn's tetrahedra into Kuhn's. */
    private static final int[][] TETRAHEDRON_CHILDREN = {
        {0, 4, 5, 6, 4, 1, 7, 8, 5, 7, 2, 9, 6, 8, 9, 3, 4, 5, 6, 8, 4, 5, 7, 8, 5, 6, 8, 9, 5, 7, 8, 9},
        {0, 4, 5, 6, 4, 1, 7, 8, 5, 7, 2, 9, 6, 8, 9, 3, 4, 9, 5, 6, 4, 9, 6, 8, 4, 9, 8, 7, 4, 9, 7, 5},
        {0, 4, 5, 6, 4, 1, 7, 8, 5, 7, 2, 9, 6, 8, 9, 3, 6, 7, 4, 5, 6, 7, 5, 9, 6, 7, 9, 8, 6, 7, 8, 4}
    };

    private final Mesh coarse;
    private final int dimension;
    private final int firstFaceCentre;
    private final int firstCellCentre;
    private final int[] cellsWithCentre;

    private UniformRefiner(Mesh coarse) {
        this.coarse = coarse;
        dimension = coarse.dimension();
        firstFaceCentre = coarse.nodeCount() + coarse.edgeCount();
        firstCellCentre = firstFaceCentre + (coarse.cells().widest() == HEXAHEDRON ? coarse.facetCount() : 0);
        cellsWithCentre =
                Indices.where(coarse.cellCount(), cell -> !coarse.cellType(cell).isSimplex());
    }

    static Mesh refine(Mesh coarse) {
        long cellCount = (long) coarse.cellCount() << coarse.dimension();
        if (cellCount * coarse.cells().widest().edgeCount() > Integer.MAX_VALUE - 8) {
            throw new InputException("a mesh of " + cellCount + " cells is too large to index; refine less often");
        }
        return new UniformRefiner(coarse).fineMesh();
    }

    private Mesh fineMesh() {
        CsrMatrix means =
                CsrMatrix.fromRows(firstCellCentre + cellsWithCentre.length, coarse.nodeCount(), this::writeMean);
        double[] coordinates = new double[dimension * means.numRows()];
        for (int node = 0; node < means.numRows(); node++) {
            for (int k = means.rowStart(node); k < means.rowEnd(node); k++) {
                for (int axis = 0; axis < dimension; axis++) {
                    coordinates[dimension * node + axis] += means.value(k) * coarse.coordinate(means.column(k), axis);
                }
            }
        }
        Mesh fine = Mesh.unchecked(coordinates, children(coordinates), new Refinement(coarse, means));
        List<MeshGroup> groups = new ArrayList<>();
        for (MeshGroup group : coarse.groups()) {
            IntStream.Builder members = IntStream.builder();
            for (int member : group.members()) {
                passOn(fine, group.dimension(), member, members);
            }
            groups.add(group.withMembers(members.build().toArray()));
        }
        return groups.isEmpty() ? fine : fine.withGroups(groups);
    }

    private void writeMean(int node, SparseRow row) {
        if (node < coarse.nodeCount()) {
            row.add(node, 1);
        } else if (node < firstFaceCentre) {
            row.add(coarse.edgeTail(node - coarse.nodeCount()), 0.5);
            row.add(coarse.edgeHead(node - coarse.nodeCount()), 0.5);
        } else if (node < firstCellCentre) {
            for (int corner : coarse.facetNodes(node - firstFaceCentre)) {
                row.add(corner, 0.25);
            }
        } else {
            int corners = 1 << dimension;
            for (int k = 0; k < corners; k++) {
                row.add(coarse.cellNode(cellsWithCentre[node - firstCellCentre], k), 1.0 / corners);
            }
        }
    }

    private Cells children(double[] coordinates) {
        CellType widest = coarse.cells().widest();
        int stride = widest.nodeCount();
        int[] corners = Indices.filled((coarse.cellCount() << dimension) * stride, -1);
        int[] points = new int[27];
        int nextCentre = firstCellCentre;
        for (int cell = 0; cell < coarse.cellCount(); cell++) {
            CellType type = coarse.cellType(cell);
            int count = 0;
            for (int k = 0; k < type.nodeCount(); k++) {
                points[count++] = coarse.cellNode(cell, k);
            }
            for (int k = 0; k < type.edgeCount(); k++) {
                points[count++] = coarse.nodeCount() + coarse.cellEdge(cell, k);
            }
            for (int k = 0; type == HEXAHEDRON && k < type.facetCount(); k++) {
                points[count++] = firstFaceCentre + coarse.cellFacet(cell, k);
            }
            if (!type.isSimplex()) {
                points[count] = nextCentre++;
            }
            int[] table = switch (type) {
                case TRIANGLE -> TRIANGLE_CHILDREN;
                case QUADRILATERAL -> QUADRILATERAL_CHILDREN;
                case TETRAHEDRON -> TETRAHEDRON_CHILDREN[shortestDiagonal(points, coordinates)];
                case HEXAHEDRON -> HEXAHEDRON_CHILDREN;
            };
            for (int child = 0, at = 0; at < table.length; child++) {
                for (int k = 0; k < type.nodeCount(); k++) {
                    corners[stride * ((cell << dimension) + child) + k] = points[table[at++]];
                }
            }
        }
        return new Cells(widest, corners);
    }

    /** Cutting along the shortest diagonal keeps the shapes from decaying. Rounding does not decide a tie. */
    private static int shortestDiagonal(int[] points, double[] coordinates) {
        int best = 0;
        double shortest = Double.POSITIVE_INFINITY;
        for (int d = 0; d < DIAGONALS.length; d++) {
            double squared = 0;
            for (int axis = 0; axis < TETRAHEDRON.dimension(); axis++) {
                double step = coordinates[3 * points[DIAGONALS[d][0]] + axis]
                        - coordinates[3 * points[DIAGONALS[d][1]] + axis];
                squared += step * step;
            }
            if (squared < (1 - 1e-9) * shortest) {
                best = d;
                shortest = squared;
            }
        }
        return best;
    }

    private void passOn(Mesh fine, int memberDimension, int member, IntConsumer children) {
        if (memberDimension == dimension) {
            IntStream.range(member << dimension, (member + 1) << dimension).forEach(children);
        } else if (memberDimension == 0) {
            children.accept(member);
        } else if (memberDimension == 1) {
            children.accept(fine.edgeBetween(coarse.edgeTail(member), coarse.nodeCount() + member));
            children.accept(fine.edgeBetween(coarse.edgeHead(member), coarse.nodeCount() + member));
        } else {
            int[] corners = coarse.facetNodes(member);
            int n = corners.length;
            int[] points = new int[2 * n + 1];
            for (int k = 0; k < n; k++) {
                points[k] = corners[k];
                points[n + k] = coarse.nodeCount() + coarse.edgeBetween(corners[k], corners[(k + 1) % n]);
            }
            points[2 * n] = firstFaceCentre + member;
            int[] table = n == 3 ? TRIANGLE_CHILDREN : QUADRILATERAL_CHILDREN;
            for (int at = 0; at < table.length; at += n) {
                children.accept(fine.findFacet(
                        IntStream.range(at, at + n).map(k -> points[table[k]]).toArray()));
            }
        }
    }

    /** Corner k of the child at corner c lies halfway between the parent's corners c and k. */
    private static int[] tensorChildren(CellType type) {
        int n = type.nodeCount();
        List<Integer> places = new ArrayList<>();
        for (int k = 0; k < n; k++) {
            places.add(halfway(type, k, k));
        }
        for (int k = 0; k < type.edgeCount(); k++) {
            places.add(halfway(type, type.edgeNode(k, 0), type.edgeNode(k, 1)));
        }
        for (int k = 0; type == HEXAHEDRON && k < type.facetCount(); k++) {
            places.add(halfway(type, type.facetNode(k, 0), type.facetNode(k, 2)));
        }
        places.add(halfway(type, 0, n - 2));
        return IntStream.range(0, n * n)
                .map(i -> places.indexOf(halfway(type, i / n, i % n)))
                .toArray();
    }

    /** The point between two corners, as its doubled reference coordinates in base 3. */
    private static int halfway(CellType type, int a, int b) {
        int place = 0;
        for (int axis = 0; axis < type.dimension(); axis++) {
            place = 3 * place + type.referenceCoordinate(a, axis) + type.referenceCoordinate(b, axis);
        }
        return place;
    }
}
