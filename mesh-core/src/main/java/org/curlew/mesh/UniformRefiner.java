package org.curlew.mesh;

import static org.curlew.mesh.CellType.HEXAHEDRON;
import static org.curlew.mesh.CellType.QUADRILATERAL;
import static org.curlew.mesh.CellType.TETRAHEDRON;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SparseRow;
import org.curlew.sparse.indices.Indices;

/**
 * Halves every edge of a mesh. The tables name a cell's points in this order: its corners, the midpoints of its edges,
 * the centres of a solid's quadrilateral faces, and the centre of a quadrilateral or hexahedron.
 */
final class UniformRefiner {
    private static final int[][] TRIANGLE_CHILDREN = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}};
    private static final int[][] QUADRILATERAL_CHILDREN = {{0, 4, 8, 7}, {4, 1, 5, 8}, {8, 5, 2, 6}, {7, 8, 6, 3}};

    /** Corner k of child c lies halfway between the parent's corners c and k. */
    private static final int[][] HEXAHEDRON_CHILDREN = {
        {0, 8, 20, 11, 16, 22, 26, 25},
        {8, 1, 9, 20, 22, 17, 23, 26},
        {20, 9, 2, 10, 26, 23, 18, 24},
        {11, 20, 10, 3, 25, 26, 24, 19},
        {16, 22, 26, 25, 4, 12, 21, 15},
        {22, 17, 23, 26, 12, 5, 13, 21},
        {26, 23, 18, 24, 21, 13, 6, 14},
        {25, 26, 24, 19, 15, 21, 14, 7}
    };

    /** The diagonals of the octahedron that is left when a tetrahedron's corners are cut off. */
    private static final int[][] DIAGONALS = {{5, 8}, {4, 9}, {6, 7}};

    /** Children for each diagonal. The first is Bey's rule, which turns Kuhn's tetrahedra into Kuhn's. */
    private static final int[][][] TETRAHEDRON_CHILDREN = {
        {{0, 4, 5, 6}, {4, 1, 7, 8}, {5, 7, 2, 9}, {6, 8, 9, 3}, {4, 5, 6, 8}, {4, 5, 7, 8}, {5, 6, 8, 9}, {5, 7, 8, 9}
        },
        {{0, 4, 5, 6}, {4, 1, 7, 8}, {5, 7, 2, 9}, {6, 8, 9, 3}, {4, 9, 5, 6}, {4, 9, 6, 8}, {4, 9, 8, 7}, {4, 9, 7, 5}
        },
        {{0, 4, 5, 6}, {4, 1, 7, 8}, {5, 7, 2, 9}, {6, 8, 9, 3}, {6, 7, 4, 5}, {6, 7, 5, 9}, {6, 7, 9, 8}, {6, 7, 8, 4}}
    };

    private static final int[][] PRISM_CHILDREN = {
        {0, 6, 8, 12, 15, 17}, {6, 1, 7, 15, 13, 16}, {8, 7, 2, 17, 16, 14}, {6, 7, 8, 15, 16, 17},
        {12, 15, 17, 3, 9, 11}, {15, 13, 16, 9, 4, 10}, {17, 16, 14, 11, 10, 5}, {15, 16, 17, 9, 10, 11}
    };
    /** A pyramid at each corner, one upside down, and a tetrahedron behind each side. */
    private static final int[][] PYRAMID_CHILDREN = {
        {0, 5, 13, 8, 9},
        {5, 1, 6, 13, 10},
        {13, 6, 2, 7, 11},
        {8, 13, 7, 3, 12},
        {9, 10, 11, 12, 4},
        {9, 12, 11, 10, 13},
        {5, 9, 10, 13},
        {6, 10, 11, 13},
        {7, 11, 12, 13},
        {8, 12, 9, 13}
    };

    private final Mesh coarse;
    private final int dimension;
    private final int firstFaceCentre;
    private final int firstCellCentre;
    private final int[] cellsWithCentre;
    private final int[] facesWithCentre;
    private final int[] firstChildren;

    private UniformRefiner(Mesh coarse) {
        this.coarse = coarse;
        dimension = coarse.dimension();
        firstFaceCentre = coarse.nodeCount() + coarse.edgeCount();
        facesWithCentre = dimension == 2 || coarse.cells().widest().isSimplex()
                ? new int[0]
                : Indices.where(coarse.facetCount(), face -> coarse.facetNodes(face).length == 4);
        firstCellCentre = firstFaceCentre + facesWithCentre.length;
        cellsWithCentre = Indices.where(coarse.cellCount(), cell -> hasCentre(coarse.cellType(cell)));
        firstChildren = new int[coarse.cellCount() + 1];
        for (int cell = 0; cell < coarse.cellCount(); cell++) {
            firstChildren[cell + 1] = firstChildren[cell]
                    + (coarse.cellType(cell) == CellType.PYRAMID ? PYRAMID_CHILDREN.length : 1 << dimension);
        }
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
        var refinement = new Refinement(coarse, means, firstChildren);
        Cells children = children(coordinates);
        Mesh fine = coarse.isCurved()
                ? onCurves(coordinates, children, refinement)
                : Mesh.unchecked(coordinates, children, refinement);
        List<MeshGroup> groups = new ArrayList<>();
        for (MeshGroup group : coarse.groups()) {
            IntStream.Builder members = IntStream.builder();
            for (int member : group.members()) {
                passOn(fine, group.dimension(), member, members);
            }
            groups.add(group.withMembers(members.build().toArray()));
        }
        return fine.withGroups(groups)
                .withSeams(
                        coarse.seams().stream().map(seam -> seam.refined(means)).toList());
    }

    /** The children of a curved cell have their nodes and centres where its map puts them. */
    private Mesh onCurves(double[] coordinates, Cells children, Refinement refinement) {
        for (int child : Indices.where(children.count(), cell -> coarse.isCurved(refinement.parentCell(cell)))) {
            for (int k = 0; k < children.type(child).nodeCount(); k++) {
                double[] place = inParent(children, child, new int[] {k}, refinement);
                System.arraycopy(place, 0, coordinates, dimension * children.node(child, k), dimension);
            }
        }
        return Mesh.unchecked(coordinates, children, refinement)
                .through((child, bubble) -> coarse.isCurved(refinement.parentCell(child))
                        ? inParent(
                                children,
                                child,
                                QuadraticShapes.of(children.type(child)).corners(bubble),
                                refinement)
                        : null);
    }

    /** The point between some of a child's corners. */
    private double[] inParent(Cells children, int child, int[] corners, Refinement refinement) {
        int parent = refinement.parentCell(child);
        double[] phi = new double[coarse.cellType(parent).nodeCount()];
        for (int corner : corners) {
            for (int k = 0; k < phi.length; k++) {
                phi[k] += refinement.nodalProlongation().get(children.node(child, corner), coarse.cellNode(parent, k))
                        / corners.length;
            }
        }
        return coarse.position(parent, phi);
    }

    private void writeMean(int node, SparseRow row) {
        if (node < coarse.nodeCount()) {
            row.add(node, 1);
        } else if (node < firstFaceCentre) {
            row.add(coarse.edgeTail(node - coarse.nodeCount()), 0.5);
            row.add(coarse.edgeHead(node - coarse.nodeCount()), 0.5);
        } else if (node < firstCellCentre) {
            for (int corner : coarse.facetNodes(facesWithCentre[node - firstFaceCentre])) {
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
        int[] corners = Indices.filled(Math.multiplyExact(firstChildren[coarse.cellCount()], stride), -1);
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
            for (int k = 0; k < type.facetCount() && type.facetSize(k) == 4; k++) {
                points[count++] = faceCentre(coarse.cellFacet(cell, k));
            }
            if (hasCentre(type)) {
                points[count] = nextCentre++;
            }
            int[][] table = switch (type) {
                case TRIANGLE -> TRIANGLE_CHILDREN;
                case QUADRILATERAL -> QUADRILATERAL_CHILDREN;
                case TETRAHEDRON -> TETRAHEDRON_CHILDREN[shortestDiagonal(points, coordinates)];
                case HEXAHEDRON -> HEXAHEDRON_CHILDREN;
                case PRISM -> PRISM_CHILDREN;
                case PYRAMID -> PYRAMID_CHILDREN;
            };
            for (int child = 0; child < table.length; child++) {
                for (int k = 0; k < table[child].length; k++) {
                    corners[stride * (firstChildren[cell] + child) + k] = points[table[child][k]];
                }
            }
        }
        return new Cells(widest, corners);
    }

    private static boolean hasCentre(CellType type) {
        return type == QUADRILATERAL || type == HEXAHEDRON;
    }

    private int faceCentre(int face) {
        return firstFaceCentre + Arrays.binarySearch(facesWithCentre, face);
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
            IntStream.range(firstChildren[member], firstChildren[member + 1]).forEach(children);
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
            points[2 * n] = n == 4 ? faceCentre(member) : -1;
            for (int[] child : n == 3 ? TRIANGLE_CHILDREN : QUADRILATERAL_CHILDREN) {
                children.accept(
                        fine.findFacet(Arrays.stream(child).map(k -> points[k]).toArray()));
            }
        }
    }
}
