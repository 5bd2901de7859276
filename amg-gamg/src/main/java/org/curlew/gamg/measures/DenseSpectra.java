package org.curlew.gamg.measures;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.EVD;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;
import no.uib.cipr.matrix.UpperSymmDenseMatrix;
import no.uib.cipr.matrix.UpperTriangDenseMatrix;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Netlib;
import org.curlew.sparse.sharing.Once;

/**
 * Exact spectra by LAPACK. With A = U'U, an operator F is written as U F U^-1, in which the A-inner product is the
 * Euclidean one. That never forms an inverse of A, and what the result lacks in symmetry measures the rounding.
 */
final class DenseSpectra implements Spectra {

    private final int size;
    private final UpperTriangDenseMatrix factor;
    private final DenseMatrix basis;
    // Of M~^-1 A and not of T: eigenvalues of T next to 1 would lose their distance from it.
    private final Supplier<Decomposition> smootherSpectrum;

    /** Eigenvalues in ascending order, their vectors as columns, and the rounding error of the values. */
    private record Decomposition(double[] values, DenseMatrix vectors, double rounding) {}

    private DenseSpectra(CsrMatrix a, SymmetrisedSmoother smoother, UpperTriangDenseMatrix factor) {
        this.factor = factor;
        size = a.numRows();
        basis = new DenseMatrix(size, size);
        factor.solve(Matrices.identity(size), basis);
        smootherSpectrum = new Once<>(() -> decompose(transformed(e -> smoother.solve(a.times(e)))));
    }

    /** Nothing if rounding has cost the matrix its definiteness. */
    static Optional<Spectra> of(CsrMatrix a, SymmetrisedSmoother smoother) {
        Netlib.prime();
        DenseCholesky cholesky = DenseCholesky.factorize(new DenseMatrix(a));
        return cholesky.isSPD() ? Optional.of(new DenseSpectra(a, smoother, cholesky.getU())) : Optional.empty();
    }

    @Override
    public SlowMode largest(UnaryOperator<double[]> operator) {
        return mode(decompose(transformed(operator)), size - 1);
    }

    @Override
    public Spectrum top(UnaryOperator<double[]> operator, int modes, double limit) {
        Decomposition spectrum = decompose(transformed(operator));
        return new Spectrum(
                IntStream.range(0, Math.min(modes, size))
                        .mapToObj(k -> mode(spectrum, size - 1 - k))
                        .toList(),
                exact(
                        (double) Arrays.stream(spectrum.values())
                                .filter(value -> value > limit)
                                .count(),
                        0));
    }

    private SlowMode mode(Decomposition spectrum, int index) {
        var vector = new DenseVector(size);
        basis.mult(Matrices.getColumn(spectrum.vectors(), index), vector);
        return SlowMode.scaled(exact(spectrum.values()[index], spectrum.rounding()), vector.getData());
    }

    @Override
    public SlowMode radius(UnaryOperator<double[]> operator) {
        EVD evd;
        try {
            evd = new EVD(size, false, true).factor(applied(operator, Matrices.identity(size)));
        } catch (NotConvergedException e) {
            throw new Unmeasurable(e);
        }
        double[] moduli = new double[size];
        int top = 0;
        for (int k = 0; k < size; k++) {
            moduli[k] = Math.hypot(evd.getRealEigenvalues()[k], evd.getImaginaryEigenvalues()[k]);
            top = moduli[k] > moduli[top] ? k : top;
        }
        double[] vector = Matrices.getColumn(evd.getRightEigenvectors(), top).getData();
        return SlowMode.scaled(exact(moduli[top], smootherSpectrum.get().rounding()), vector);
    }

    @Override
    public Measure smoothingFactor() {
        return smootherEigenvalue(0);
    }

    @Override
    public Measure smootherEigenvalue(int rank) {
        Decomposition spectrum = smootherSpectrum.get();
        return exact(rank < size ? 1 - spectrum.values()[rank] : 0, spectrum.rounding());
    }

    @Override
    public Measure smootherNormSquared(UnaryOperator<double[]> operator, Supplier<UnaryOperator<double[]>> adjoint) {
        Decomposition spectrum = smootherSpectrum.get();
        if (spectrum.values()[0] <= 0) {
            throw new Unmeasurable("the smoother does not reduce every error, so M~ gives no norm");
        }
        var weighted = new DenseMatrix(size, size);
        spectrum.vectors().transAmult(transformed(operator), weighted);
        for (int i = 0; i < size; i++) {
            double weight = 1 / Math.sqrt(spectrum.values()[i]);
            for (int j = 0; j < size; j++) {
                weighted.set(i, j, weight * weighted.get(i, j));
            }
        }
        var gram = new DenseMatrix(size, size);
        weighted.transAmult(weighted, gram);
        double norm = decompose(gram).values()[size - 1];
        return exact(norm, norm * spectrum.rounding() * Math.min(norm, 1 / spectrum.values()[0]));
    }

    private DenseMatrix transformed(UnaryOperator<double[]> operator) {
        var result = new DenseMatrix(size, size);
        factor.mult(applied(operator, basis), result);
        return result;
    }

    private DenseMatrix applied(UnaryOperator<double[]> operator, DenseMatrix columns) {
        var result = new DenseMatrix(size, size);
        for (int j = 0; j < size; j++) {
            double[] image = operator.apply(Matrices.getColumn(columns, j).getData());
            Unmeasurable.requireFinite(Vectors.maxNorm(image));
            System.arraycopy(image, 0, result.getData(), j * size, size);
        }
        return result;
    }

    private Decomposition decompose(DenseMatrix matrix) {
        var symmetric = new UpperSymmDenseMatrix(size);
        double asymmetry = 0;
        for (int j = 0; j < size; j++) {
            for (int i = 0; i <= j; i++) {
                symmetric.set(i, j, (matrix.get(i, j) + matrix.get(j, i)) / 2);
                asymmetry = Math.max(asymmetry, Math.abs(matrix.get(i, j) - matrix.get(j, i)));
            }
        }
        try {
            SymmDenseEVD evd = new SymmDenseEVD(size, true).factor(symmetric);
            return new Decomposition(
                    evd.getEigenvalues(), evd.getEigenvectors(), asymmetry + size * Sums.UNIT_ROUND_OFF);
        } catch (NotConvergedException e) {
            throw new Unmeasurable(e);
        }
    }

    private static Measure exact(double value, double rounding) {
        return new Measure(Math.max(0, value), rounding, Measure.Basis.EXACT, "");
    }
}
