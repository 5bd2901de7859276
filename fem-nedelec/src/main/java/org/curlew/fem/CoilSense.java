package org.curlew.fem;

import java.util.Arrays;
import org.curlew.sparse.Vectors;

/** Which way round a coil's current counts as positive. It follows from the shape alone, whatever the numbering. */
final class CoilSense {
    // A closed coil's currents add up to nothing, but for rounding.
    private static final double OPEN = 1e-6;
    // These two lie above what a coarse mesh adds to a symmetric shape, or to a straight one.
    private static final double TIE = 0.03;
    private static final double BENT = 0.1;

    private CoilSense() {}

    /**
     * The sign that makes positive the largest component of the integral of J. For a closed coil the moment serves, and so it does for an
     * arc whose components tie, as a quarter of a ring's do.
     *
     * @param roots the root of each sample's volume, which is a factor of its density
     */
    static double of(double[] positions, double[] roots, double[] density) {
        double volume = Vectors.dot(roots, roots);
        double[] centre = new double[3];
        for (int s = 0; s < roots.length; s++) {
            Vectors.addScaled(roots[s] * roots[s] / volume, sample(positions, s), centre);
        }
        double[] net = new double[3];
        double[] moment = new double[3];
        double gross = 0;
        double grossMoment = 0;
        for (int s = 0; s < roots.length; s++) {
            double[] current = sample(density, s);
            double[] lever = Triples.minus(sample(positions, s), centre);
            Vectors.addScaled(roots[s], current, net);
            Vectors.addScaled(roots[s], Triples.cross(lever, current), moment);
            gross += roots[s] * Vectors.norm(current);
            grossMoment += roots[s] * Vectors.norm(current) * Vectors.norm(lever);
        }
        boolean closed = Vectors.norm(net) <= OPEN * gross;
        boolean bent = Vectors.norm(moment) > BENT * grossMoment;
        double[] leading = leading(closed || (bent && leading(net).length > 1) ? moment : net);
        return leading[leading.length - 1] < 0 ? -1 : 1;
    }

    /** The largest component, and those that tie with it. */
    private static double[] leading(double[] vector) {
        return Arrays.stream(vector)
                .filter(part -> Math.abs(part) >= (1 - TIE) * Vectors.maxNorm(vector))
                .toArray();
    }

    private static double[] sample(double[] triples, int s) {
        return Arrays.copyOfRange(triples, 3 * s, 3 * s + 3);
    }
}
