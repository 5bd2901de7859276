package org.curlew.gamg.krylov;

import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Tabulate;

/** A complex matrix as a system. One pass over each of its parts serves both parts of a vector. */
final class ComplexSystem extends SummedSystem {
    private final CsrMatrix real;
    private final CsrMatrix imaginary;
    private final int half;

    private final Ranges rows;
    private final VectorKernel product;

    ComplexSystem(ComplexMatrix a) {
        super(Collective.ALONE, 2 * a.real().numRows());
        real = a.real();
        imaginary = a.imaginary();
        half = real.numRows();
        rows = Ranges.over(half);
        product = real.hasPatternOf(imaginary) ? this::multiplyAlike : this::multiplyRows;
    }

    @Override
    public boolean isComplex() {
        return true;
    }

    @Override
    public void apply(double[] x, double[] y) {
        rows.run(product, x, y, y);
    }

    @Override
    public double roundingError(double[] x) {
        double[] sizes = Tabulate.doubles(half, i -> StrictMath.hypot(x[i], x[half + i]));
        return Math.hypot(
                new MatrixSystem(real).roundingError(sizes), new MatrixSystem(imaginary).roundingError(sizes));
    }

    @Override
    public double[] rowScales() {
        double[] sums = real.absoluteRowSums();
        Vectors.addScaled(1, imaginary.absoluteRowSums(), sums);
        return new ComplexVector(sums, sums).stacked();
    }

    private void multiplyRows(int from, int to, double[] x, double[] y, double[] unused) {
        for (int i = from; i < to; i++) {
            double re = 0;
            double im = 0;
            for (int k = real.rowStart(i), end = real.rowEnd(i); k < end; k++) {
                re += real.value(k) * x[real.column(k)];
                im += real.value(k) * x[half + real.column(k)];
            }
            for (int k = imaginary.rowStart(i), end = imaginary.rowEnd(i); k < end; k++) {
                re -= imaginary.value(k) * x[half + imaginary.column(k)];
                im += imaginary.value(k) * x[imaginary.column(k)];
            }
            y[i] = re;
            y[half + i] = im;
        }
    }

    private void multiplyAlike(int from, int to, double[] x, double[] y, double[] unused) {
        for (int i = from; i < to; i++) {
            double re = 0;
            double im = 0;
            for (int k = real.rowStart(i), end = real.rowEnd(i); k < end; k++) {
                int j = real.column(k);
                re += real.value(k) * x[j] - imaginary.value(k) * x[half + j];
                im += real.value(k) * x[half + j] + imaginary.value(k) * x[j];
            }
            y[i] = re;
            y[half + i] = im;
        }
    }
}
