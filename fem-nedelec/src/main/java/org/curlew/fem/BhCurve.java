package org.curlew.fem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.curlew.io.InputException;
import org.curlew.sparse.io.NumberTable;

/**
 * A soft magnetic material that saturates; isotropic, without hysteresis, and immutable. H is a cubic of B between the points, with the
 * slopes of Fritsch and Butland, so it rises throughout. Past the last point B goes on with the slope mu_0.
 */
public final class BhCurve {
    // No material's polarisation comes near this, in teslas.
    private static final double MOST_POLARISATION = 4;

    private final double[] b;
    private final double[] h;
    private final double[] slopes;
    private final double[] energies;

    private BhCurve(double[] b, double[] h) {
        this.b = b;
        this.h = h;
        int last = b.length - 1;
        slopes = new double[b.length];
        slopes[0] = chord(0);
        for (int k = 1; k < last; k++) {
            double weight = (1 + (b[k + 1] - b[k]) / (b[k + 1] - b[k - 1])) / 3;
            slopes[k] = 1 / (weight / chord(k - 1) + (1 - weight) / chord(k));
        }
        // As near to vacuum's as a cubic that rises allows.
        slopes[last] = Math.min(1 / MagneticProblem.MU_0, 2 * chord(last - 1));
        energies = new double[b.length];
        for (int k = 0; k < last; k++) {
            energies[k + 1] = energies[k] + integral(k, b[k + 1]);
        }
    }

    /**
     * The curve through the origin and these points, in teslas and amperes per metre.
     *
     * @throws InputException unless B and H both rise
     */
    public static BhCurve of(double[] b, double[] h) {
        if (b.length != h.length) {
            throw new InputException(
                    "a B-H curve has " + b.length + " values of B and " + h.length + " of H; give as many of each");
        }
        return checked(b, h, k -> "point " + (k + 1) + " of the B-H curve");
    }

    /** Reads a table of B in T and H in A/m. Headings may give another order, other units, or the polarisation J in place of B. */
    public static BhCurve read(Path file) {
        NumberTable table = NumberTable.read(file);
        var columns = new BhColumns(table, file);
        return checked(columns.fluxDensity(), columns.fieldStrength(), table::place);
    }

    private static BhCurve checked(double[] b, double[] h, IntFunction<String> place) {
        List<Integer> kept = new ArrayList<>();
        for (int k = 0; k < b.length; k++) {
            double lastB = k == 0 ? 0 : b[k - 1];
            double lastH = k == 0 ? 0 : h[k - 1];
            if (b[k] != lastB || h[k] != lastH) {
                String fault = fault(b[k], h[k], lastB, lastH);
                if (!fault.isEmpty()) {
                    throw new InputException(place.apply(k)
                            + String.format(Locale.ROOT, ": B = %.6g T at H = %.6g A/m ", b[k], h[k])
                            + fault);
                }
                kept.add(k);
            }
        }
        if (kept.isEmpty()) {
            throw new InputException(place.apply(0) + ": a B-H curve needs a point beside the origin");
        }
        UnaryOperator<double[]> fromOrigin =
                values -> DoubleStream.concat(DoubleStream.of(0), kept.stream().mapToDouble(k -> values[k]))
                        .toArray();
        return new BhCurve(fromOrigin.apply(b), fromOrigin.apply(h));
    }

    private static String fault(double b, double h, double lastB, double lastH) {
        if (!(b > lastB && h > lastH && Double.isFinite(b + h))) {
            return (lastB == 0 ? "does not rise from the origin" : "does not rise from the point before")
                    + "; give the first magnetisation curve, in which both rise";
        }
        if (b - MagneticProblem.MU_0 * h > MOST_POLARISATION) {
            return "is more than any material has; if the columns are swapped or in other units, give B in T and then H in A/m, or head them";
        }
        return b < 0.99 * MagneticProblem.MU_0 * h ? "is less than in vacuum; give B in T and then H in A/m" : "";
    }

    /** H for a size of B. */
    public double fieldStrength(double size) {
        int k = piece(size);
        double t = size - b[k];
        return h[k] + t * (slope(k) + t * (quadratic(k) + t * cubic(k)));
    }

    /** H / B. */
    double reluctivity(double size) {
        return size > 0 ? fieldStrength(size) / size : slopes[0];
    }

    /** dH / dB. */
    double differentialReluctivity(double size) {
        int k = piece(size);
        double t = size - b[k];
        return slope(k) + t * (2 * quadratic(k) + 3 * t * cubic(k));
    }

    /** The integral of H dB, in joules per cubic metre. */
    double energy(double size) {
        int k = piece(size);
        return energies[k] + integral(k, size);
    }

    private double integral(int k, double size) {
        double t = size - b[k];
        return t * (h[k] + t * (slope(k) / 2 + t * (quadratic(k) / 3 + t * cubic(k) / 4)));
    }

    private int piece(double size) {
        int found = Arrays.binarySearch(b, size);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    private double chord(int k) {
        return (h[k + 1] - h[k]) / (b[k + 1] - b[k]);
    }

    private double slope(int k) {
        return k + 1 == b.length ? 1 / MagneticProblem.MU_0 : slopes[k];
    }

    private double quadratic(int k) {
        return k + 1 == b.length ? 0 : (3 * chord(k) - 2 * slopes[k] - slopes[k + 1]) / (b[k + 1] - b[k]);
    }

    private double cubic(int k) {
        return k + 1 == b.length ? 0 : (slopes[k] + slopes[k + 1] - 2 * chord(k)) / Math.pow(b[k + 1] - b[k], 2);
    }
}
