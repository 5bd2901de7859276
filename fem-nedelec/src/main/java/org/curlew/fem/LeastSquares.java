package org.curlew.fem;

import java.util.Arrays;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * Fits the columns of a matrix, which may depend on each other, to a field. It takes conjugate gradients with Jacobi's scaling: coils and
 * conductors are small beside their field, and this module has no multigrid. Immutable.
 */
final class LeastSquares {
    private final CsrMatrix basis;
    private final CsrMatrix transposed;
    private final CsrMatrix weight;
    private final CsrMatrix normal;
    private final double tolerance;

    /** In the Euclidean norm. */
    LeastSquares(CsrMatrix basis, double tolerance) {
        this(basis, CsrMatrix.identity(basis.numRows()), tolerance);
    }

    /** In the norm of a semidefinite matrix. */
    LeastSquares(CsrMatrix basis, CsrMatrix weight, double tolerance) {
        this.basis = basis;
        this.weight = weight;
        this.tolerance = tolerance;
        transposed = basis.transposed();
        normal = weight.galerkin(basis);
    }

    /** What is left of a field after a fit. */
    double[] rest(double[] field) {
        double[] rest = field.clone();
        Vectors.addScaled(-1, fit(weight.times(field)), rest);
        return rest;
    }

    /** The combination of the columns that is nearest to a field, given the weight times that field. */
    double[] fit(double[] weighted) {
        double[] inverse = Vectors.invertPositive(normal.diagonal());
        double[] r = transposed.times(weighted);
        double[] shares = new double[r.length];
        double[] direction = new double[r.length];
        double[] z = new double[r.length];
        double[] image = new double[r.length];
        // The size that r would have if none of its terms cancelled.
        double[] gross = transposed.map((i, j, value) -> value * weighted[j]).absoluteRowSums();
        Arrays.setAll(z, i -> inverse[i] * gross[i]);
        double enough = tolerance * tolerance * Vectors.dot(gross, z);
        double before = 1;
        for (int step = 0; ; step++) {
            Arrays.setAll(z, i -> inverse[i] * r[i]);
            double energy = Vectors.dot(r, z);
            if (energy <= enough) {
                return basis.times(shares);
            }
            if (step > 1000 + 20L * r.length || !Double.isFinite(energy)) {
                throw new InputException("the current cannot be found; look for cells of nearly zero size");
            }
            Vectors.scale(energy / before, direction);
            Vectors.addScaled(1, z, direction);
            normal.multiply(direction, image);
            double length = energy / Vectors.dot(direction, image);
            Vectors.addScaled(length, direction, shares);
            Vectors.addScaled(-length, image, r);
            before = energy;
        }
    }
}
