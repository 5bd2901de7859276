package org.curlew.fem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.internal.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The fields on some cells that have no curl and yet are no gradients: one for each independent loop through those cells.
 *
 * <p>Such a field may be taken as zero on a spanning tree. A face with one unknown edge then fixes that edge. Where no face is left
 * like that, an edge becomes a new parameter. The faces that were not used are conditions on the parameters.
 */
final class Loops {
    private static final int MOST_PARAMETERS = 200;

    // A row for each face and a column for each unknown of the space.
    private final CsrMatrix curl;
    private final CsrMatrix facesAtEdges;
    private final double[] @Nullable [] combinations;
    private final int[] unknownEdges;
    private final Deque<Integer> ready = new ArrayDeque<>();
    private int parameters;

    private Loops(CsrMatrix curl) {
        this.curl = curl;
        facesAtEdges = curl.transposed();
        combinations = new double[curl.numColumns()][];
        unknownEdges = IntStream.range(0, curl.numRows()).map(curl::rowLength).toArray();
    }

    /** The fields of connected cells, in the unknowns of a space without walls, and each with a circulation of 1 round its loop. */
    static List<double[]> through(EdgeSpace open, int[] cells) {
        var loops = new Loops(curl(open, cells));
        int[] edges = Arrays.stream(cells)
                .flatMap(cell -> IntStream.range(0, open.mesh().cellType(cell).edgeCount())
                        .map(k -> open.cellUnknown(cell, k)))
                .distinct()
                .toArray();
        spanningTree(open, edges).forEach(edge -> loops.settle(edge, new double[0]));
        loops.propagate();
        for (int edge : edges) {
            if (loops.combinations[edge] == null) {
                if (++loops.parameters > MOST_PARAMETERS) {
                    throw new InputException("it has too many holes; give each winding a region of its own");
                }
                double[] unit = new double[loops.parameters];
                unit[unit.length - 1] = 1;
                loops.settle(edge, unit);
                loops.propagate();
            }
        }
        return loops.admissible().stream().map(loops::field).toList();
    }

    private static CsrMatrix curl(EdgeSpace open, int[] cells) {
        Mesh mesh = open.mesh();
        int[] faces = Arrays.stream(cells)
                .flatMap(cell ->
                        IntStream.range(0, mesh.cellType(cell).facetCount()).map(k -> mesh.cellFacet(cell, k)))
                .distinct()
                .toArray();
        return CsrMatrix.fromRows(faces.length, open.size(), (face, row) -> {
                    int[] corners = mesh.facetNodes(faces[face]);
                    for (int k = 0; k < corners.length; k++) {
                        int next = corners[(k + 1) % corners.length];
                        int edge = mesh.edgeBetween(corners[k], next);
                        row.add(open.unknown(edge), corners[k] < next ? open.sign(edge) : -open.sign(edge));
                    }
                })
                .filter((face, edge, sign) -> sign != 0);
    }

    /** Breadth first, which leaves short loops to close. */
    private static List<Integer> spanningTree(EdgeSpace open, int[] edges) {
        CsrMatrix gradient =
                open.gradient().select(edges, Indices.identity(open.nodalSpace().size()));
        CsrMatrix stars = gradient.transposed();
        List<Integer> tree = new ArrayList<>();
        Deque<Integer> queue = new ArrayDeque<>(List.of(gradient.column(0)));
        var reached = new BitSet();
        reached.set(gradient.column(0));
        while (!queue.isEmpty()) {
            int node = queue.remove();
            for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                int first = gradient.rowStart(stars.column(k));
                int other = gradient.column(first) + gradient.column(first + 1) - node;
                if (!reached.get(other)) {
                    reached.set(other);
                    queue.add(other);
                    tree.add(edges[stars.column(k)]);
                }
            }
        }
        return tree;
    }

    private void settle(int edge, double[] combination) {
        combinations[edge] = combination;
        for (int k = facesAtEdges.rowStart(edge); k < facesAtEdges.rowEnd(edge); k++) {
            if (--unknownEdges[facesAtEdges.column(k)] == 1) {
                ready.add(facesAtEdges.column(k));
            }
        }
    }

    private void propagate() {
        while (!ready.isEmpty()) {
            int face = ready.remove();
            for (int k = curl.rowStart(face); k < curl.rowEnd(face); k++) {
                if (combinations[curl.column(k)] == null) {
                    double sign = curl.value(k);
                    settle(
                            curl.column(k),
                            Arrays.stream(circulation(face))
                                    .map(value -> -value / sign)
                                    .toArray());
                }
            }
        }
    }

    /** Round a face, over the edges that are settled. */
    private double[] circulation(int face) {
        double[] sum = new double[parameters];
        for (int k = curl.rowStart(face); k < curl.rowEnd(face); k++) {
            double[] known = combinations[curl.column(k)];
            for (int p = 0; known != null && p < known.length; p++) {
                sum[p] += curl.value(k) * known[p];
            }
        }
        return sum;
    }

    /** A basis of the parameters' values that leave no circulation round any face. */
    private List<double[]> admissible() {
        List<double[]> basis = new ArrayList<>();
        for (int p = 0; p < parameters; p++) {
            basis.add(new double[parameters]);
            basis.get(p)[p] = 1;
        }
        for (int face = 0; face < curl.numRows(); face++) {
            double[] condition = circulation(face);
            basis.stream()
                    .filter(vector -> Math.abs(Vectors.dot(condition, vector)) > 1e-9)
                    .findFirst()
                    .ifPresent(pivot -> {
                        basis.remove(pivot);
                        basis.forEach(vector -> Vectors.addScaled(
                                -Vectors.dot(condition, vector) / Vectors.dot(condition, pivot), pivot, vector));
                    });
        }
        return basis;
    }

    private double[] field(double[] values) {
        double[] field = new double[combinations.length];
        for (int edge = 0; edge < field.length; edge++) {
            double[] combination = combinations[edge];
            for (int p = 0; combination != null && p < combination.length; p++) {
                field[edge] += combination[p] * values[p];
            }
        }
        // The entries are whole numbers of turns round the loop, times a factor.
        Vectors.scale(
                1
                        / Arrays.stream(field)
                                .map(Math::abs)
                                .filter(size -> size > 1e-9)
                                .min()
                                .orElseThrow(),
                field);
        return field;
    }
}
