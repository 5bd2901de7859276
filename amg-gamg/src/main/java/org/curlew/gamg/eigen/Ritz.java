package org.curlew.gamg.eigen;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.EVD;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.SymmDenseEVD;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.io.InputException;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.sharing.Netlib;

/** The eigenvectors of a small dense pencil whose basis may be nearly dependent: combinations of the basis, orthonormal in the mass, by ascending eigenvalue. */
final class Ritz {
    // A direction that is this much smaller than its parts, squared, would be mostly round-off.
    private static final double DEPENDENT = 1e-11;
    private static final double PLAINLY_NEGATIVE = 1e-2;

    /** Those of the basis with K and with M. */
    record Products(double[][] stiffness, double[][] mass) {}

    private Ritz() {}

    /** It takes the largest values of M against K + shift M. Those keep their digits beside directions of far higher energy,
     * as the smallest of K against M would not.
     */
    static double[][] of(Products real, double shift) {
        Netlib.prime();
        int size = real.mass.length;
        var masses = new DenseMatrix(real.mass);
        Matrix basis = orthonormal(new DenseMatrix(real.stiffness).add(shift, masses));
        int rank = basis.numColumns();
        if (rank == 0) {
            return new double[0][];
        }
        SymmDenseEVD pairs = Netlib.eigenpairs(inBasis(masses, basis));
        Matrix columns = basis.mult(pairs.getEigenvectors(), new DenseMatrix(size, rank));
        double[] inverses = pairs.getEigenvalues();
        requireDefinite(inverses[0] / inverses[rank - 1]);
        return IntStream.iterate(rank - 1, k -> k >= 0 && inverses[k] > 0, k -> k - 1)
                .mapToObj(k -> Matrices.getColumn(columns, k)
                        .scale(1 / Math.sqrt(inverses[k]))
                        .getData())
                .toArray(double[][]::new);
    }

    /**
     * The same for a complex pencil, on a basis in which each vector is followed by i times it. The eigenvalues ascend in size. As a real
     * matrix, the pencil has each of them and its conjugate; lifting all by an imaginary constant tells the two apart.
     */
    static double[][] of(Products real, Products imaginary, double shift) {
        Netlib.prime();
        Matrix mass = timesI(new DenseMatrix(imaginary.mass)).add(new DenseMatrix(real.mass));
        Matrix shifted = timesI(new DenseMatrix(imaginary.stiffness))
                .add(new DenseMatrix(real.stiffness))
                .add(shift, mass);
        Matrix basis = orthonormal(new DenseMatrix(real.stiffness).add(shift, new DenseMatrix(real.mass)));
        int rank = basis.numColumns();
        if (rank == 0) {
            return new double[0][];
        }
        double lift = 4 / shift;
        EVD pairs = Netlib.generalEigenpairs(inBasis(shifted, basis)
                .solve(inBasis(timesI(shifted).scale(lift).add(mass), basis), new DenseMatrix(rank, rank)));
        IntToDoubleFunction size = k -> Complex.ONE
                .over(new Complex(pairs.getRealEigenvalues()[k], pairs.getImaginaryEigenvalues()[k] - lift))
                .plus(new Complex(-shift, 0))
                .abs();
        Matrix columns = basis.mult(pairs.getRightEigenvectors(), new DenseMatrix(basis.numRows(), rank));
        Matrix norms = inBasis(new DenseMatrix(real.mass), columns);
        return IntStream.range(0, rank)
                .filter(k -> pairs.getImaginaryEigenvalues()[k] > 0 && norms.get(k, k) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(size::applyAsDouble))
                .map(k -> Matrices.getColumn(columns, k)
                        .scale(1 / Math.sqrt(norms.get(k, k)))
                        .getData())
                .toArray(double[][]::new);
    }

    /** The products with i times a matrix, from those with the matrix. */
    private static Matrix timesI(Matrix products) {
        Matrix turned = products.copy();
        turned.forEach(
                entry -> entry.set((entry.column() % 2 == 0 ? 1 : -1) * products.get(entry.row(), entry.column() ^ 1)));
        return turned;
    }

    private static Matrix inBasis(Matrix products, Matrix basis) {
        int rank = basis.numColumns();
        return basis.transAmult(
                products.mult(basis, new DenseMatrix(basis.numRows(), rank)), new DenseMatrix(rank, rank));
    }

    /** Combinations that are orthonormal for these inner products, without the dependent ones. */
    private static Matrix orthonormal(Matrix products) {
        int size = products.numRows();
        double[] scales = Tabulate.doubles(size, i -> products.get(i, i));
        Vectors.invertRoots(scales);
        products.forEach(entry -> entry.set(scales[entry.row()] * entry.get() * scales[entry.column()]));
        SymmDenseEVD overlaps = Netlib.eigenpairs(products);
        double[] sizes = overlaps.getEigenvalues();
        requireDefinite(sizes[0]);
        int[] kept = Indices.where(size, k -> sizes[k] > Math.max(DEPENDENT, -2 * sizes[0]));
        var basis = new DenseMatrix(size, kept.length);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < kept.length; k++) {
                basis.set(i, k, scales[i] * overlaps.getEigenvectors().get(i, kept[k]) / Math.sqrt(sizes[kept[k]]));
            }
        }
        return basis;
    }

    private static void requireDefinite(double lowest) {
        if (lowest < -PLAINLY_NEGATIVE) {
            throw new InputException(
                    "A or M is indefinite; they must be a curl-curl and a mass matrix, with positive coefficients");
        }
    }
}
