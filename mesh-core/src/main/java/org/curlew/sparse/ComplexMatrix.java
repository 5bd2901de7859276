package org.curlew.sparse;

import java.util.stream.IntStream;
import org.curlew.io.InputException;

/**
 * A complex sparse matrix, such as K + i &omega; M; immutable. Its parts may have different patterns.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record ComplexMatrix(CsrMatrix real, CsrMatrix imaginary) {
    /** Checks that the parts have one shape. */
    public ComplexMatrix {
        if (real.numRows() != imaginary.numRows() || real.numColumns() != imaginary.numColumns()) {
            throw new InputException(
                    "the real part is a " + real + ", and the imaginary part a " + imaginary + "; they need one shape");
        }
    }

    /** A matrix whose imaginary part is zero. */
    public static ComplexMatrix of(CsrMatrix real) {
        int rows = real.numRows();
        return new ComplexMatrix(
                real, CsrMatrix.wrap(rows, real.numColumns(), new int[rows + 1], new int[0], new double[0]));
    }

    /** Whether the imaginary part is zero throughout. */
    public boolean isReal() {
        return IntStream.range(0, imaginary.entryCount()).allMatch(k -> imaginary.value(k) == 0);
    }

    /** This matrix plus a multiple of another. */
    public ComplexMatrix plus(double factor, ComplexMatrix other) {
        return new ComplexMatrix(real.plus(factor, other.real), imaginary.plus(factor, other.imaginary));
    }

    /** Some rows and the same columns, in a new order. */
    public ComplexMatrix permuted(int[] order) {
        return new ComplexMatrix(real.permuted(order), imaginary.permuted(order));
    }

    /** Returns A x. */
    public ComplexVector times(ComplexVector x) {
        double[] re = real.times(x.real());
        double[] im = real.times(x.imaginary());
        imaginary.residual(re, x.imaginary(), re);
        imaginary.multiplyAdd(x.real(), im);
        return new ComplexVector(re, im);
    }
}
