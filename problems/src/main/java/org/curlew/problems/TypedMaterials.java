package org.curlew.problems;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Tensor;
import org.curlew.io.InputException;
import org.curlew.mesh.io.Frame;

/** Reads a material: one number, a tensor's diagonal XX,YY,ZZ, or the whole of it as XX,YY,ZZ,XY,YZ,XZ. */
final class TypedMaterials {
    private static final int[] ROWS = {0, 1, 2, 0, 1, 0};
    private static final int[] COLUMNS = {0, 1, 2, 1, 2, 2};

    private TypedMaterials() {}

    /** Checks a permeability. */
    static double[] positive(String text) {
        double[] values = counted(TypedNumbers.numbers(text));
        double least = of(values) instanceof Tensor tensor ? tensor.principalValues()[0] : values[0];
        if (!(least > 0 && Double.isFinite(1 / least))) {
            throw new InputException("mu must be positive" + (values.length > 1 ? " definite" : ""));
        }
        return values;
    }

    /** Checks a relative permeability. One with a loss comes as two numbers: its real part, and that loss. */
    static double[] permeability(String text) {
        double[] parts = TypedNumbers.complexNumbers(text);
        if (IntStream.range(0, parts.length / 2).allMatch(k -> parts[2 * k + 1] == 0)) {
            return positive(IntStream.range(0, parts.length / 2)
                    .mapToObj(k -> Double.toString(parts[2 * k]))
                    .collect(Collectors.joining(",")));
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

    /** Checks a beta, and gives each entry's real and imaginary part in turn. Both parts of a tensor must be semidefinite. */
    static double[] complex(String text) {
        double[] parts = TypedNumbers.complexNumbers(text);
        IntStream.of(0, 1).forEach(part -> part(parts, part));
        return parts;
    }

    /** Turns a tensor from the axes of space into those of a plane mesh. Each entry has one part, or a real and an imaginary one. */
    static double[] inFrame(double[] values, int parts, Frame frame) {
        if (values.length == parts || frame.vectorInSpace(new double[] {0, 0, 1})[2] == 1) {
            return values;
        }
        double[] typed = Arrays.copyOf(values, 6 * parts);
        double[] turned = new double[typed.length];
        for (int k = 0; k < turned.length; k++) {
            double[] u = axis(frame, ROWS[k / parts]);
            double[] v = axis(frame, COLUMNS[k / parts]);
            for (int entry = 0; entry < 6; entry++) {
                int i = ROWS[entry];
                int j = COLUMNS[entry];
                turned[k] += typed[parts * entry + k % parts] * (u[i] * v[j] + (i == j ? 0 : u[j] * v[i]));
            }
        }
        return turned;
    }

    private static double[] axis(Frame frame, int axis) {
        double[] unit = new double[3];
        unit[axis] = 1;
        return frame.vectorInSpace(unit);
    }

    static Coefficient part(double[] parts, int part) {
        return of(counted(IntStream.range(0, parts.length / 2)
                .mapToDouble(k -> parts[2 * k + part])
                .toArray()));
    }

    /** The sum of the parts' sizes, which gives the definite matrix. */
    static Coefficient size(double[] parts) {
        return parts.length == 2
                ? Coefficient.constant(Math.abs(parts[0]) + Math.abs(parts[1]))
                : of(IntStream.range(0, parts.length / 2)
                        .mapToDouble(k -> parts[2 * k] + parts[2 * k + 1])
                        .toArray());
    }

    static Coefficient of(double[] values) {
        double[] v = Arrays.copyOf(values, 6);
        return values.length == 1
                ? Coefficient.constant(v[0])
                : Tensor.of(
                        new double[] {v[0], v[3], v[5]}, new double[] {v[3], v[1], v[4]}, new double[] {v[5], v[4], v[2]
                        });
    }

    private static double[] counted(double[] values) {
        if (values.length != 1 && values.length != 3 && values.length != 6) {
            throw new InputException(
                    "give one number, with a point for decimals; or a tensor as XX,YY,ZZ or XX,YY,ZZ,XY,YZ,XZ");
        }
        return values;
    }
}
