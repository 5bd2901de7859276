package org.curlew.gamg.arithmetic;

/** A complex number, for the scalars of an iteration. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(factor * re, factor * im);
    }

    /** The quotient, with no square that could overflow. */
    public Complex over(Complex other) {
        double size = other.abs();
        return new Complex(re / size, im / size).times(new Complex(other.re / size, -other.im / size));
    }

    public double abs() {
        return StrictMath.hypot(re, im);
    }

    public boolean isFinite() {
        return Double.isFinite(re) && Double.isFinite(im);
    }
}
