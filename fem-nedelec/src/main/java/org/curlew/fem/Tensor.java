package org.curlew.fem;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Tabulate;

/**
 * An anisotropic coefficient, the same in every cell: a symmetric, positive semidefinite 3 x 3 matrix in the mesh's
 * axes. As mu it must be definite. {@link Coefficient#piecewise} confines it to some cells. Immutable.
 *
 * <p>A 2D field lies in the plane and has its curl along z, so there only the upper left 2 x 2 block of beta counts,
 * and the last entry of mu's inverse.
 */
public final class Tensor implements Coefficient {
    /** This share of the largest entry is rounding, such as a rotation leaves. */
    private static final double ROUNDING = 1e-14;

    private final double[] entries;
    private final PrincipalAxes axes;

    private Tensor(double[] entries) {
        this.entries = entries;
        axes = PrincipalAxes.of(entries);
    }

    /**
     * The tensor with these three rows.
     *
     * @throws InputException unless they are finite, and symmetric and positive semidefinite up to rounding
     */
    public static Tensor of(double[]... rows) {
        Tensor tensor = ofAnySign(rows);
        if (!tensor.isSemidefinite()) {
            throw refusal(
                    rows, "is not positive semidefinite: it has the principal value " + tensor.principalValues()[0]);
        }
        return tensor;
    }

    /** The same for one part of a complex material, as in a wave problem, where principal values may be negative. */
    public static Tensor ofAnySign(double[]... rows) {
        if (rows.length != 3 || Arrays.stream(rows).anyMatch(row -> row.length != 3)) {
            throw refusal(rows, "must have 3 rows of 3 entries, also on a 2D mesh");
        }
        double[] given = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
        if (!Arrays.stream(given).allMatch(Double::isFinite)) {
            throw refusal(rows, "has an entry that is not finite");
        }
        double noise = ROUNDING * Vectors.maxNorm(given);
        if (IntStream.range(0, 9).anyMatch(k -> Math.abs(given[k] - rows[k % 3][k / 3]) > noise)) {
            throw refusal(rows, "is not symmetric");
        }
        double[] symmetric = Tabulate.doubles(9, k -> given[k] / 2 + rows[k % 3][k / 3] / 2);
        return new Tensor(symmetric);
    }

    /**
     * The tensor with these values along x, y and z.
     *
     * @throws InputException if one is negative or not finite
     */
    public static Tensor diagonal(double x, double y, double z) {
        return of(new double[] {x, 0, 0}, new double[] {0, y, 0}, new double[] {0, 0, z});
    }

    /** One entry; x, y and z are 0, 1 and 2. */
    public double get(int row, int column) {
        return entries[3 * Objects.checkIndex(row, 3) + Objects.checkIndex(column, 3)];
    }

    /** This tensor times a factor. */
    public Tensor times(double factor) {
        return ofAnySign(rows().map(row -> Triples.times(factor, row)).toArray(double[][]::new));
    }

    /** Whether no principal value is negative, but for rounding. */
    public boolean isSemidefinite() {
        return axes.values()[2] >= -ROUNDING * Vectors.maxNorm(entries);
    }

    /** The tensor with the same axes and the sizes of the principal values. */
    public Tensor absolute() {
        double[] sizes = axes.with(Math::abs);
        return isSemidefinite()
                ? this
                : of(Arrays.copyOf(sizes, 3), Arrays.copyOfRange(sizes, 3, 6), Arrays.copyOfRange(sizes, 6, 9));
    }

    /** The three eigenvalues, ascending. */
    public double[] principalValues() {
        return Arrays.stream(axes.values()).sorted().toArray();
    }

    /** The mean of the principal values. */
    @Override
    public double in(Mesh mesh, int cell) {
        return entries[0] / 3 + entries[4] / 3 + entries[8] / 3;
    }

    @Override
    public Optional<Tensor> tensorIn(Mesh mesh, int cell) {
        return Optional.of(this);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(rows().toArray());
    }

    private Stream<double[]> rows() {
        return IntStream.range(0, 3).mapToObj(row -> Triples.at(entries, row));
    }

    CellProduct product() {
        return CellProduct.weightedBy(entries);
    }

    /** The product that the inverse weights, unless the tensor is singular up to rounding. */
    Optional<CellProduct> inverseProduct() {
        double[] values = principalValues();
        return values[0] > ROUNDING * values[2] && Double.isFinite(1 / values[0])
                ? Optional.of(CellProduct.weightedBy(axes.with(value -> 1 / value)))
                : Optional.empty();
    }

    private static InputException refusal(double[][] rows, String fault) {
        return new InputException("the tensor " + Arrays.deepToString(rows) + " " + fault);
    }
}
