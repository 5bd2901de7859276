package org.curlew.gamg.measures;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.curlew.sparse.Vectors;

/**
 * Finds an eigenvalue deep inside a real spectrum by counting. The number of eigenvalues above t is the trace of a step
 * function of the operator; the step is expanded in Chebyshev polynomials under Jackson's damping, and their traces are
 * sampled with random signs (the kernel polynomial method).
 */
final class EigenvalueCount {
    private static final int DEGREE = 64;
    private static final int SAMPLED_ENTRIES = 40_000;
    private static final int FEWEST_PROBES = 3;
    private static final int MOST_PROBES = 24;
    private static final int BISECTIONS = 30;
    // Keeps eigenvalues that rounding has moved inside the interval, outside which the polynomials explode.
    private static final double MARGIN = 0.005;

    private final double centre;
    private final double halfWidth;
    private final double[][] traces;

    private EigenvalueCount(UnaryOperator<double[]> operator, int size, double top, long seed) {
        centre = top / 2;
        halfWidth = top * (0.5 + MARGIN);
        traces = new double[Math.max(FEWEST_PROBES, Math.min(MOST_PROBES, SAMPLED_ENTRIES / size))][];
        for (int probe = 0; probe < traces.length; probe++) {
            double[] signs = Arrays.stream(Vectors.random(size, seed + probe))
                    .map(x -> Math.copySign(1, x))
                    .toArray();
            traces[probe] = sample(operator, signs);
        }
    }

    /** The eigenvalue with {@code rank} others above it, of an operator whose spectrum lies from 0 to {@code top}. */
    static Measure eigenvalue(UnaryOperator<double[]> operator, int size, double top, int rank, long seed) {
        var count = new EigenvalueCount(operator, size, top, seed);
        double angle = count.angleAt(rank + 0.5, 0);
        double blur = Math.PI / DEGREE;
        double value = Math.max(0, Math.min(top, count.valueAt(angle)));
        double high = Math.min(top, count.valueAt(count.angleAt(rank + 0.5, 2) - blur));
        double low = Math.max(0, count.valueAt(count.angleAt(rank + 0.5, -2) + blur));
        return new Measure(
                value,
                Math.max(high - value, value - low),
                Measure.Basis.ESTIMATE,
                "from a sampled count of the smoother's eigenvalues");
    }

    /** How many eigenvalues of such an operator lie above a limit. Those within some hundredths of it count in part. */
    static Measure above(UnaryOperator<double[]> operator, int size, double top, double limit, long seed) {
        var count = new EigenvalueCount(operator, size, top, seed);
        double angle = Math.acos((limit - count.centre) / count.halfWidth);
        double mean = count.countAt(angle, 0);
        return new Measure(
                Math.max(0, Math.rint(mean)),
                count.countAt(angle, 2) - mean,
                Measure.Basis.ESTIMATE,
                "from a sampled count");
    }

    private double[] sample(UnaryOperator<double[]> operator, double[] signs) {
        double[] sampled = new double[DEGREE];
        double[] previous = new double[signs.length];
        double[] current = signs;
        for (int k = 0; k < DEGREE; k++) {
            sampled[k] = Unmeasurable.requireFinite(Vectors.dot(signs, current));
            double[] next = operator.apply(current);
            Vectors.addScaled(-centre, current, next);
            Vectors.scale((k == 0 ? 1 : 2) / halfWidth, next);
            Vectors.addScaled(-1, previous, next);
            previous = current;
            current = next;
        }
        return sampled;
    }

    private double valueAt(double angle) {
        return centre + halfWidth * Math.cos(Math.max(0, Math.min(Math.PI, angle)));
    }

    /** Where the mean count, moved by so many standard errors, reaches the target. */
    private double angleAt(double target, int standardErrors) {
        double low = 0;
        double high = Math.PI;
        for (int step = 0; step < BISECTIONS; step++) {
            double angle = (low + high) / 2;
            if (countAt(angle, standardErrors) < target) {
                low = angle;
            } else {
                high = angle;
            }
        }
        return low;
    }

    private double countAt(double angle, int standardErrors) {
        double[] counts = Arrays.stream(traces)
                .mapToDouble(trace -> countAbove(trace, angle))
                .toArray();
        double mean = Arrays.stream(counts).sum() / counts.length;
        double squares = Arrays.stream(counts).map(c -> (c - mean) * (c - mean)).sum();
        return mean + standardErrors * Math.sqrt(squares / (counts.length - 1) / counts.length);
    }

    private static double countAbove(double[] trace, double angle) {
        double step = Math.PI / (DEGREE + 1);
        double count = trace[0] * angle;
        for (int k = 1; k < DEGREE; k++) {
            double jackson =
                    ((DEGREE - k + 1) * Math.cos(k * step) + Math.sin(k * step) / Math.tan(step)) / (DEGREE + 1);
            count += 2 * jackson * trace[k] * Math.sin(k * angle) / k;
        }
        return count / Math.PI;
    }
}
