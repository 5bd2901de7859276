package org.curlew.hcurl;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** A system for a test, and the ways in which users' systems differ from it. */
record Sample(CsrMatrix a, CsrMatrix g) {
    static final double BETA = 0.01;

    static Mesh square(int n) {
        return Grids.unit(CellType.TRIANGLE, n);
    }

    /** The unit square of n x n cells cut by parallel diagonals, with Dirichlet walls. */
    static Sample q(int n) {
        return of(EdgeSpace.dirichlet(square(n)), BETA);
    }

    static Sample of(EdgeSpace space, double beta) {
        return of(space, Coefficient.constant(beta));
    }

    static Sample of(EdgeSpace space, Coefficient beta) {
        return new Sample(space.matrix(Coefficient.constant(1), beta), space.gradient());
    }

    static boolean inMiddle(double[] point) {
        return Arrays.stream(point).allMatch(x -> Math.abs(x - 0.5) < 0.25);
    }

    /** The cells of a mesh of one type whose centroids pass a test. */
    static Mesh part(Mesh mesh, Predicate<double[]> keep) {
        CellType type = mesh.cellType(0);
        int[] corners = IntStream.range(0, mesh.cellCount())
                .filter(cell -> keep.test(mesh.centroid(cell)))
                .flatMap(cell -> IntStream.range(0, type.nodeCount()).map(k -> mesh.cellNode(cell, k)))
                .toArray();
        double[] coordinates = new double[mesh.nodeCount() * mesh.dimension()];
        Arrays.setAll(coordinates, k -> mesh.coordinate(k / mesh.dimension(), k % mesh.dimension()));
        return Mesh.of(type, coordinates, corners);
    }

    /** The mesh with its inner nodes moved a little, so that round-off does not cancel as it does on a grid. */
    static Mesh bent(Mesh mesh) {
        return mesh.moved(point -> {
            double bump =
                    Arrays.stream(point).map(x -> Math.sin(4 * Math.PI * x)).reduce(0.01, (u, v) -> u * v);
            return Arrays.stream(point).map(x -> x + bump).toArray();
        });
    }

    static int[] shuffled(int size) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, new Random(size));
        return order.stream().mapToInt(i -> i).toArray();
    }

    int size() {
        return a.numRows();
    }

    CurlSolver solver() {
        return CurlSolver.of(a, g);
    }

    double[] randomB() {
        return Vectors.random(size(), 11);
    }

    double[] compatibleB() {
        return a.times(randomB());
    }

    double residual(double[] b, double[] x) {
        return Vectors.distance(b, a.times(x)) / Vectors.norm(b);
    }

    Sample withA(CsrMatrix.EntryFunction change) {
        return new Sample(a.map(change), g);
    }

    Sample withG(CsrMatrix.EntryFunction change) {
        return new Sample(a, g.map(change));
    }

    /** The same system in the unknowns {@code factors[i] * x[i]}. */
    Sample rescaled(double[] factors) {
        return withA((i, j, value) -> value / (factors[i] * factors[j])).withG((i, j, value) -> value * factors[i]);
    }

    Sample withRowsOfG(int[] rows) {
        return new Sample(a, g.select(rows, Indices.identity(g.numColumns())));
    }

    Sample rounded(int digits) {
        return withA((i, j, value) ->
                new BigDecimal(value).round(new MathContext(digits)).doubleValue());
    }
}
