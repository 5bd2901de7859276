package org.curlew.problems;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Tensor;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.mesh.io.Frame;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Tabulate;

/** Reads a material: one number, a tensor's diagonal XX,YY,ZZ, or the whole of it as XX,YY,ZZ,XY,YZ,XZ. */
final class TypedMaterials {
    private static final int[] ROWS = {0, 1, 2, 0, 1, 0};
    private static final int[] COLUMNS = {0, 1, 2, 1, 2, 2};
    // Of the matrix's entries, by rows.
    private static final int[] PLACES = {0, 3, 5, 3, 1, 4, 5, 4, 2};

    private TypedMaterials() {}

    private static double[] positive(double[] values) {
        double least = of(values) instanceof Tensor tensor ? tensor.principalValues()[0] : values[0];
        if (!(least > 0 && Double.isFinite(1 / least))) {
            throw new InputException("mu must be positive" + (values.length > 1 ? " definite" : ""));
        }
        return values;
    }

    /** Checks a relative permeability. One with a loss comes as two numbers: its real part, and that loss. */
    static double[] permeability(String text) {
        double[] parts = TypedNumbers.complexNumbers(text);
        if (isReal(parts)) {
            return positive(entries(parts, 0));
        }
        if (parts.length > 2 || parts[0] <= 0 || parts[1] > 0) {
            throw new InputException(
                    "a complex permeability is one number with a positive real part and a negative imaginary one, as in 2000-40i, since amplitudes are those of exp(i omega t)");
        }
        return new double[] {parts[0], -parts[1]};
    }

    /** Checks a conductivity. */
    static double[] notNegative(String text) {
        double[] values = counted(TypedNumbers.numbers(text));
        if (!(of(values) instanceof Tensor) && values[0] < 0) {
            throw new InputException("sigma must not be negative");
        }
        return values;
    }

    /** Checks a beta, and gives each entry's real and imaginary part in turn. */
    static double[] complex(String text) {
        double[] parts = TypedNumbers.complexNumbers(text);
        part(parts, 0);
        return parts;
    }

    /** The same for a mu. A real one must be positive. */
    static double[] complexPermeability(String text) {
        double[] parts = complex(text);
        if (isReal(parts)) {
            positive(entries(parts, 0));
        } else if (!Arrays.stream(inverse(parts)).allMatch(Double::isFinite)) {
            throw new InputException("mu must have an inverse");
        }
        return parts;
    }

    static boolean isReal(double[] parts) {
        return Vectors.maxNorm(entries(parts, 1)) == 0;
    }

    /** The parts of a complex material's inverse. */
    static double[] inverse(double[] parts) {
        if (parts.length == 2) {
            Complex inverse = Complex.ONE.over(new Complex(parts[0], parts[1]));
            return new double[] {inverse.re(), inverse.im()};
        }
        double[] all = Arrays.copyOf(parts, 12);
        IntFunction<Complex> entry = k -> new Complex(all[2 * PLACES[k]], all[2 * PLACES[k] + 1]);
        IntFunction<Complex> cofactor = k -> {
            int[] rows = {3 * ((k / 3 + 1) % 3), 3 * ((k / 3 + 2) % 3)};
            int[] columns = {(k + 1) % 3, (k + 2) % 3};
            return entry.apply(rows[0] + columns[0])
                    .times(entry.apply(rows[1] + columns[1]))
                    .plus(entry.apply(rows[0] + columns[1])
                            .times(entry.apply(rows[1] + columns[0]))
                            .times(-1));
        };
        Complex determinant = IntStream.range(0, 3)
                .mapToObj(k -> entry.apply(k).times(cofactor.apply(k)))
                .reduce(Complex.ZERO, Complex::plus);
        return IntStream.range(0, 6)
                .mapToObj(k -> cofactor.apply(3 * ROWS[k] + COLUMNS[k]).over(determinant))
                .flatMapToDouble(value -> DoubleStream.of(value.re(), value.im()))
                .toArray();
    }

    /** The parts of a real material in a cell. */
    static double[] partsOf(Coefficient real, Mesh mesh, int cell) {
        return real.tensorIn(mesh, cell)
                .map(tensor -> Tabulate.doubles(12, k -> k % 2 == 1 ? 0 : tensor.get(ROWS[k / 2], COLUMNS[k / 2])))
                .orElseGet(() -> new double[] {real.in(mesh, cell), 0});
    }

    /** Turns a tensor from the axes of space into those of a plane mesh. Each entry has a real and an imaginary part. */
    static double[] inFrame(double[] values, Frame frame) {
        int parts = 2;
        if (values.length == parts || frame.vectorInSpace(new double[] {0, 0, 1})[2] == 1) {
            return values;
        }
        double[] typed = Arrays.copyOf(values, 6 * parts);
        double[] turned = new double[typed.length];
        for (int k = 0; k < turned.length; k++) {
            double[] u = frame.vectorInSpace(Triples.axis(ROWS[k / parts]));
            double[] v = frame.vectorInSpace(Triples.axis(COLUMNS[k / parts]));
            for (int entry = 0; entry < 6; entry++) {
                int i = ROWS[entry];
                int j = COLUMNS[entry];
                turned[k] += typed[parts * entry + k % parts] * (u[i] * v[j] + (i == j ? 0 : u[j] * v[i]));
            }
        }
        return turned;
    }

    /** The real or the imaginary part, which may have any sign. */
    static Coefficient part(double[] parts, int part) {
        double[] values = entries(parts, part);
        return values.length == 1 ? Coefficient.constant(values[0]) : Tensor.ofAnySign(rows(values));
    }

    /** The sum of the parts' sizes, which gives the definite matrix. It comes as a real material's parts. */
    static double[] size(double[] parts) {
        if (parts.length == 2) {
            return new double[] {Math.abs(parts[0]) + Math.abs(parts[1]), 0};
        }
        List<Tensor> sizes = Stream.of(0, 1)
                .map(part -> Tensor.ofAnySign(rows(entries(parts, part))).absolute())
                .toList();
        return Tabulate.doubles(
                12,
                k -> k % 2 == 1
                        ? 0
                        : sizes.stream()
                                .mapToDouble(size -> size.get(ROWS[k / 2], COLUMNS[k / 2]))
                                .sum());
    }

    static Coefficient of(double[] values) {
        return values.length == 1 ? Coefficient.constant(values[0]) : Tensor.of(rows(values));
    }

    private static double[][] rows(double[] values) {
        double[] v = Arrays.copyOf(values, 6);
        return new double[][] {{v[0], v[3], v[5]}, {v[3], v[1], v[4]}, {v[5], v[4], v[2]}};
    }

    private static double[] entries(double[] parts, int part) {
        return counted(Tabulate.doubles(parts.length / 2, k -> parts[2 * k + part]));
    }

    private static double[] counted(double[] values) {
        if (values.length != 1 && values.length != 3 && values.length != 6) {
            throw new InputException(
                    "give one number, with a point for decimals; or a tensor as XX,YY,ZZ or XX,YY,ZZ,XY,YZ,XZ");
        }
        return values;
    }
}
