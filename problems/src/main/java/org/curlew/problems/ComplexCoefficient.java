package org.curlew.problems;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Reluctivity;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;

/**
 * A material of any sign, with its loss, in either sign convention.
 *
 * @param real of a beta, negative for a wave; of a mu, the one whose inverse is the real part of 1 / mu
 * @param imaginary of a beta, the frequency times the conductivity; of a mu, the one whose inverse is the imaginary part
 */
public record ComplexCoefficient(Coefficient real, Coefficient imaginary) {
    static ComplexCoefficient ofBeta(Coefficient real) {
        return new ComplexCoefficient(real, Coefficient.constant(0));
    }

    static ComplexCoefficient ofMu(Coefficient real) {
        return new ComplexCoefficient(real, new Reluctivity(Coefficient.constant(0)));
    }

    /** Whether it has an imaginary part anywhere. */
    public boolean hasLoss(Mesh mesh) {
        return !factors(imaginary, mesh).allMatch(value -> value == 0);
    }

    /** The principal values, in all cells, of what a part multiplies its term by. For a mu that is real, its own have the same signs. */
    static DoubleStream factors(Coefficient part, Mesh mesh) {
        Coefficient factor = part instanceof Reluctivity given ? given.inverse() : part;
        return IntStream.range(0, mesh.cellCount())
                .boxed()
                .flatMapToDouble(cell -> factor.tensorIn(mesh, cell)
                        .map(tensor -> {
                            double[] values = tensor.principalValues();
                            double noise = 1e-14 * Vectors.maxNorm(values);
                            return Arrays.stream(values).map(value -> Math.abs(value) <= noise ? 0 : value);
                        })
                        .orElseGet(() -> DoubleStream.of(factor.in(mesh, cell))));
    }
}
