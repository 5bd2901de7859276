package org.curlew.gamg.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.eigen.MatrixPair.Field;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Knyazev's locally optimal block preconditioned conjugate gradients for K x = &lambda; M x, away from a known null space.
 * Products are made anew in each step, so every residual is a true one.
 *
 * <p>With {@link Loss} the vectors are complex and stacked, and the eigenvalues count by their size.
 */
public final class Lobpcg {
    private static final double CLEAN = 1e-12;
    private static final double ROUGH = 1e-6;

    private final CsrMatrix stiffness;
    private final MatrixPair matrices;
    private final @Nullable Loss loss;
    private final double stiffnessNorm;
    private final ApproximateInverse preconditioner;
    private final ObjDoubleConsumer<double[]> projection;
    private List<Field> block = List.of();
    // The last change to each vector of the block; none after a start.
    private double[][] changes = {};
    // The block with the products of the whole, complex matrices.
    private List<Field> whole = List.of();
    private Complex[] values = {};
    private double[] residuals = {};
    private long seed;

    /** The preconditioner is a real one. The projection brings the null part of a vector down to a share of the rest, in place; threads share it. */
    public Lobpcg(
            ComplexMatrix k,
            ComplexMatrix m,
            ApproximateInverse preconditioner,
            ObjDoubleConsumer<double[]> projection) {
        boolean real = k.isReal() && m.isReal();
        stiffness = real ? k.real() : Patterns.onParts(k.real(), 2);
        matrices = new MatrixPair(stiffness, real ? m.real() : Patterns.onParts(m.real(), 2));
        loss = real ? null : new Loss(k.imaginary(), m.imaginary());
        stiffnessNorm = Vectors.maxNorm(stiffness.absoluteRowSums());
        this.preconditioner =
                real ? preconditioner : new PartByPart(preconditioner, k.real().numRows(), 2);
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

    int size() {
        return block.size();
    }

    /** The k-th lowest Ritz value, or with loss its size. */
    double value(int k) {
        return loss == null ? values[k].re() : values[k].abs();
    }

    Complex eigenvalue(int k) {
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
                / Vectors.norm(whole.get(k).mx());
    }

    /** An upper bound on that floor, which takes no product. */
    double floorBound(int k) {
        return Math.ulp(1.0)
                * stiffnessNorm
                * Vectors.norm(vector(k))
                / Vectors.norm(whole.get(k).mx());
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
        return Arrays.stream(active)
                .mapToObj(k -> preconditioner.times(residualOf(k)))
                .toArray(double[][]::new);
    }

    /** The lowest Ritz vectors of a basis that starts with the block. Their parts outside it are the new changes. */
    private double[][] combined(List<Field> fields, int size) {
        List<Field> basis = loss == null ? fields : Loss.paired(fields);
        double[][] vectors = basis.stream().map(Field::x).toArray(double[][]::new);
        double shift = fields.stream()
                .limit(size)
                .mapToDouble(Lobpcg::quotient)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Ritz.Products real = products(vectors, basis);
        double[][] weights = loss == null
                ? Ritz.of(real, shift)
                : Ritz.of(real, products(vectors, Loss.paired(loss.of(fields))), shift);
        int found = Math.min(size, weights.length);
        int old = size() * basis.size() / fields.size();
        changes = new double[found][stiffness.numRows()];
        Blocks.addCombinations(vectors, old, vectors.length, weights, changes);
        double[][] moved = Arrays.stream(changes).map(double[]::clone).toArray(double[][]::new);
        Blocks.addCombinations(vectors, 0, old, weights, moved);
        return moved;
    }

    private static Ritz.Products products(double[][] vectors, List<Field> images) {
        return new Ritz.Products(
                Blocks.symmetricProducts(vectors, images.stream().map(Field::kx).toArray(double[][]::new)),
                Blocks.symmetricProducts(vectors, images.stream().map(Field::mx).toArray(double[][]::new)));
    }

    private void moveTo(double[][] vectors) {
        block = matrices.fields(List.of(vectors));
        whole = loss == null ? block : loss.added(block);
        values = new Complex[size()];
        residuals = new double[size()];
        Ranges.over(size(), 1).forEach((k, end) -> {
            Field field = whole.get(k);
            values[k] = loss == null
                    ? new Complex(quotient(field), 0)
                    : inner(field.x(), field.kx()).over(inner(field.x(), field.mx()));
            residuals[k] = Vectors.norm(residualOf(k)) / Vectors.norm(field.mx());
        });
    }

    private double[] residualOf(int k) {
        double[] r = whole.get(k).kx().clone();
        Vectors.addScaled(-values[k].re(), whole.get(k).mx(), r);
        if (loss != null) {
            Vectors.addScaled(-values[k].im(), Loss.turned(whole.get(k).mx()), r);
        }
        return r;
    }

    /** The Hermitian product of stacked vectors. */
    private static Complex inner(double[] u, double[] v) {
        return new Complex(Vectors.dot(u, v), Vectors.dot(Loss.turned(u), v));
    }

    private static double quotient(Field field) {
        return Vectors.dot(field.x(), field.kx()) / Vectors.dot(field.x(), field.mx());
    }
}
