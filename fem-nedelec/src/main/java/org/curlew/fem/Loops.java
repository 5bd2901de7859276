package org.curlew.fem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Tabulate;
import org.jspecify.annotations.Nullable;

/**
 * The fields on some cells that have no curl and yet are no gradients: one for each independent loop through those cells.
 *
 * <p>Such a field may be taken as zero on a spanning tree. A face with one unknown edge then fixes that edge. Where no face is left
 * like that, an edge becomes a new parameter. The faces that were not used are conditions on the parameters.
 */
final class Loops {
    private static final double[] NONE = {};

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
        unknownEdges = Tabulate.ints(curl.numRows(), curl::rowLength);
        IntStream.range(0, curl.numRows())
                .filter(face -> unknownEdges[face] == 1)
                .forEach(ready::add);
    }

    /**
     * The fields, made on demand, each with a circulation of 1 round its loop. A way from one wall to another is a loop too.
     *
     * @param gradient the fields that do not count
     * @param held the unknowns that are zero
     */
    static List<Supplier<double[]>> through(EdgeSpace space, int[] cells, CsrMatrix gradient, BitSet held) {
        BitSet faces = Incidence.facets(space.mesh(), cells).collect(BitSet::new, BitSet::set, BitSet::or);
        var loops = new Loops(
                space.curl(faces.stream().toArray()).filter((face, edge, sign) -> sign != 0 && !held.get(edge)));
        int[] edges = space.lowest().unknownsIn(cells).stream()
                .filter(edge -> !held.get(edge))
                .toArray();
        spanningForest(gradient, edges).forEach(edge -> loops.settle(edge, NONE));
        loops.propagate();
        for (int edge : edges) {
            if (loops.combinations[edge] == null) {
                double[] unit = new double[++loops.parameters];
                unit[unit.length - 1] = 1;
                loops.settle(edge, unit);
                loops.propagate();
            }
        }
        return loops.admissible().stream()
                .<Supplier<double[]>>map(values -> () -> loops.field(values))
                .toList();
    }

    /** Breadth first, which leaves short loops to close. It starts from the walls, where an edge has one end only. */
    private static List<Integer> spanningForest(CsrMatrix all, int[] edges) {
        CsrMatrix gradient = all.selectRows(edges);
        CsrMatrix stars = gradient.transposed();
        List<Integer> tree = new ArrayList<>();
        Deque<Integer> queue = new ArrayDeque<>();
        var reached = new BitSet();
        IntConsumer follow = edge -> {
            for (int k = gradient.rowStart(edge); k < gradient.rowEnd(edge); k++) {
                if (!reached.get(gradient.column(k))) {
                    reached.set(gradient.column(k));
                    queue.add(gradient.column(k));
                    tree.add(edges[edge]);
                }
            }
        };
        IntStream.range(0, edges.length)
                .filter(edge -> gradient.rowLength(edge) == 1)
                .forEach(follow);
        for (int root = 0; root < stars.numRows(); root = reached.nextClearBit(root)) {
            if (queue.isEmpty()) {
                reached.set(root);
                queue.add(root);
            }
            while (!queue.isEmpty()) {
                int node = queue.remove();
                stars.columnsOf(node).forEach(follow);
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

    /** Round a face, over the edges that are settled. It is empty for none, as on nearly all faces. */
    private double[] circulation(int face) {
        double[] sum = NONE;
        for (int k = curl.rowStart(face); k < curl.rowEnd(face); k++) {
            double[] known = combinations[curl.column(k)];
            if (known != null && known.length > 0) {
                sum = Arrays.copyOf(sum, parameters);
                Vectors.addScaled(curl.value(k), Arrays.copyOf(known, parameters), sum);
            }
        }
        return Vectors.maxNorm(sum) == 0 ? NONE : sum;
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
                    .filter(vector -> condition.length > 0 && Math.abs(Vectors.dot(condition, vector)) > 1e-9)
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
