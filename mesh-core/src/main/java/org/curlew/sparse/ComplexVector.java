package org.curlew.sparse;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.curlew.io.InputException;

/**
 * A complex vector. The arrays are not copied.
 *
 * @param real the real parts
 * @param imaginary the imaginary parts
 */
public record ComplexVector(double[] real, double[] imaginary) {
    /** Checks that the parts have one length. */
    public ComplexVector {
        if (real.length != imaginary.length) {
            throw new InputException("a complex vector has " + real.length + " real and " + imaginary.length
                    + " imaginary parts; give as many of each");
        }
    }

    /** A vector whose imaginary parts are zero. */
    public static ComplexVector of(double[] real) {
        return new ComplexVector(real, new double[real.length]);
    }

    /** So many zeros. */
    public static ComplexVector zero(int length) {
        return of(new double[length]);
    }

    /** The reverse of {@link #stacked()}. */
    public static ComplexVector ofStacked(double[] both) {
        int half = both.length / 2;
        return new ComplexVector(Arrays.copyOf(both, half), Arrays.copyOfRange(both, half, both.length));
    }

    /** The number of complex values. */
    public int length() {
        return real.length;
    }

    /** Whether every imaginary part is zero. */
    public boolean isReal() {
        return Arrays.stream(imaginary).allMatch(value -> value == 0);
    }

    /** The image under a real linear map, such as a choice of rows. */
    public ComplexVector map(UnaryOperator<double[]> linear) {
        return new ComplexVector(linear.apply(real), linear.apply(imaginary));
    }

    /** The real parts and then the imaginary ones in one new array, which is how an iteration holds them. */
    public double[] stacked() {
        double[] both = Arrays.copyOf(real, 2 * length());
        System.arraycopy(imaginary, 0, both, length(), length());
        return both;
    }
}
