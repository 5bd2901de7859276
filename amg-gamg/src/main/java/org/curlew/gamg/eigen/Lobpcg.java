package org.curlew.gamg.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.curlew.gamg.eigen.MatrixPair.Field;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;

/**
 * Knyazev's locally optimal block preconditioned conjugate gradients for K x = &lambda; M x, away from a known null space.
 * Products are made anew in each step, so every residual is a true one.
 */
public final class Lobpcg {
    private static final double CLEAN = 1e-12;
    private static final double ROUGH = 1e-6;

    private final CsrMatrix stiffness;
    private final MatrixPair matrices;
    private final double stiffnessNorm;
    private final ApproximateInverse preconditioner;
    private final ObjDoubleConsumer<double[]> projection;
    private List<Field> block = List.of();
    // The last change to each vector of the block; none after a start.
    private double[][] changes = {};
    private double[] values = {};
    private double[] residuals = {};
    private long seed;

    /** The projection brings the null part of a vector down to a share of the rest, in place; threads share it. */
    public Lobpcg(
            CsrMatrix stiffness,
            CsrMatrix mass,
            ApproximateInverse preconditioner,
            ObjDoubleConsumer<double[]> projection) {
        this.stiffness = stiffness;
        matrices = new MatrixPair(stiffness, mass);
        stiffnessNorm = Vectors.maxNorm(stiffness.absoluteRowSums());
        this.preconditioner = preconditioner;
        this.projection = projection;
    }

    /** Frees the block of null parts, and fills it with seeded vectors. It stays smaller if the space has no more dimensions. */
    void restart(int size) {
        List<double[]> basis = new ArrayList<>();
        for (int k = 0; basis.size() < size && k < size + size(); k++) {
            double[] x = k < size() ? vector(k).clone() : Vectors.random(stiffness.numRows(), ++seed);
            double before = Vectors.norm(x);
            projection.accept(x, CLEAN);
            if (Vectors.norm(x) > (k < size() ? 0.5 : ROUGH) * before) {
                basis.add(x);
            }
        }
        block = List.of();
        if (!basis.isEmpty()) {
            moveTo(combined(matrices.fields(basis), size));
        }
        changes = new double[0][];
    }

    /** A step with no search along the directions, which goes on damping rough errors where rounding hides their energy. */
    void relax(int[] active) {
        double[][] directions = directions(active);
        for (int m = 0; m < active.length; m++) {
            Vectors.addScaled(-1, directions[m], vector(active[m]));
        }
        restart(size());
    }

    /** The number of vectors. */
    int size() {
        return block.size();
    }

    /** The k-th lowest Ritz value. */
    double value(int k) {
        return values[k];
    }

    /** Its vector, with x'Mx = 1. */
    double[] vector(int k) {
        return block.get(k).x();
    }

    /** ||K x - &lambda; M x|| / ||M x||. */
    double residual(int k) {
        return residuals[k];
    }

    /** What rounding alone leaves of that. */
    double roundingFloor(int k) {
        return LinearSystem.of(stiffness).roundingError(vector(k))
                / Vectors.norm(block.get(k).mx());
    }

    /** An upper bound on that floor, which takes no product. */
    double floorBound(int k) {
        return Math.ulp(1.0)
                * stiffnessNorm
                * Vectors.norm(vector(k))
                / Vectors.norm(block.get(k).mx());
    }

    /**
     * Takes one step.
     *
     * @param active the vectors that still need new directions
     * @param nullShares for each of those, the share of its direction that may be a null part
     */
    void step(int[] active, double[] nullShares) {
        double[][] directions = directions(active);
        Ranges.over(active.length, 1)
                .forEach((m, end) -> projection.accept(directions[m], Math.max(CLEAN, Math.min(ROUGH, nullShares[m]))));
        List<double[]> added = new ArrayList<>(List.of(directions));
        if (changes.length > 0) {
            Arrays.stream(active).forEach(k -> added.add(changes[k]));
        }
        List<Field> basis = new ArrayList<>(block);
        basis.addAll(matrices.fields(added));
        moveTo(combined(basis, size()));
    }

    private double[][] directions(int[] active) {
        double[][] directions = new double[active.length][stiffness.numRows()];
        for (int k = 0; k < active.length; k++) {
            preconditioner.apply(residualOf(active[k]), directions[k]);
        }
        return directions;
    }

    /** The lowest Ritz vectors of a basis that starts with the block. Their parts outside it are the new changes. */
    private double[][] combined(List<Field> basis, int size) {
        double[][] vectors = basis.stream().map(Field::x).toArray(double[][]::new);
        Ritz ritz = Ritz.of(
                Blocks.symmetricProducts(vectors, basis.stream().map(Field::kx).toArray(double[][]::new)),
                Blocks.symmetricProducts(vectors, basis.stream().map(Field::mx).toArray(double[][]::new)),
                basis.stream()
                        .limit(size)
                        .mapToDouble(Lobpcg::quotient)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        int found = Math.min(size, ritz.weights().length);
        changes = new double[found][stiffness.numRows()];
        Blocks.addCombinations(vectors, size(), vectors.length, ritz.weights(), changes);
        double[][] moved = Arrays.stream(changes).map(double[]::clone).toArray(double[][]::new);
        Blocks.addCombinations(vectors, 0, size(), ritz.weights(), moved);
        return moved;
    }

    private void moveTo(double[][] vectors) {
        block = matrices.fields(List.of(vectors));
        values = new double[size()];
        residuals = new double[size()];
        Ranges.over(size(), 1).forEach((k, end) -> {
            values[k] = quotient(block.get(k));
            residuals[k] =
                    Vectors.norm(residualOf(k)) / Vectors.norm(block.get(k).mx());
        });
    }

    private double[] residualOf(int k) {
        double[] r = block.get(k).kx().clone();
        Vectors.addScaled(-values[k], block.get(k).mx(), r);
        return r;
    }

    private static double quotient(Field field) {
        return Vectors.dot(field.x(), field.kx()) / Vectors.dot(field.x(), field.mx());
    }
}
