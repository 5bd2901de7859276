package org.curlew.gamg.krylov;

import java.util.Arrays;
import java.util.Optional;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Tabulate;

/**
 * The rows of a system up to some scale, as a system of their own. Rows of a far larger scale, such as those of a penalty,
 * can make up all of ||b||; the tolerance is then met while the rest is far from solved. So the residual is measured again
 * with the stiffer rows scaled down, against the load that the soft ones feel: their share of b, or the pull of the others.
 */
public final class SoftRows {
    /** Soft rows whose residual is above this are not solved at all. */
    public static final double UNSOLVED = 1e-4;

    // Rows can be hidden only if their load is this much smaller than b.
    private static final double DOMINANCE = 100;
    // A residual is never spread evenly. In iron beside air it lies up to the second factor above the tolerance, at no
    // harm.
    private static final double UNEVENNESS = 10;
    private static final double AMONG_MATERIALS = 1000;

    private static final double STEP = 10;

    private final LinearSystem system;
    private final double[] scales;
    private final double limit;
    private final double[] scratch;
    private double load;

    private SoftRows(LinearSystem system, double[] scales, double limit, double[] scratch) {
        this.system = system;
        this.scales = scales;
        this.limit = limit;
        this.scratch = scratch;
    }

    /**
     * The rows whose residual is furthest above the tolerance, if the others hide it.
     *
     * @param r the residual of x
     * @param reference what the whole residual is measured against
     */
    public static Optional<SoftRows> unsolved(
            LinearSystem system, double[] b, double[] x, double[] r, double reference, double tolerance) {
        double[] scales = system.rowScales();
        double[] scratch = Vectors.invertPositive(scales.clone());
        double lowest = 1 / system.maxNorm(scratch);
        double highest = system.maxNorm(scales);
        double size = Math.sqrt(system.dot(b, b));
        SoftRows worst = null;
        double worstResidual = Math.max(UNEVENNESS * tolerance, Math.min(UNSOLVED, AMONG_MATERIALS * tolerance));
        for (double limit = highest / DOMINANCE; limit * STEP > lowest && size > 0; limit /= STEP) {
            var rows = new SoftRows(system, scales, limit, scratch);
            rows.load = rows.norm(b) * reference / size;
            if (rows.isHidden(r, reference, worstResidual)) {
                rows.load = Math.max(rows.load, rows.pullOfOthers(x));
                if (rows.isHidden(r, reference, worstResidual)) {
                    worst = rows;
                    worstResidual = rows.relative(r);
                }
            }
        }

        return Optional.ofNullable(worst);
    }

    /** The residual of these rows, over their load. */
    public double relative(double[] r) {
        return norm(r) / load;
    }

    /** What rounding leaves of that. */
    double roundingFloor(double[] x) {
        double[] terms = Tabulate.doubles(x.length, i -> scales[i] * x[i]);
        return Sums.UNIT_ROUND_OFF * relative(terms);
    }

    private boolean isHidden(double[] r, double reference, double tolerance) {
        return load > 0 && DOMINANCE * load < reference && relative(r) > tolerance;
    }

    private double pullOfOthers(double[] x) {
        Arrays.setAll(scratch, i -> scales[i] > limit ? x[i] : 0);
        return norm(system.times(scratch));
    }

    private double norm(double[] v) {
        for (int i = 0; i < v.length; i++) {
            scratch[i] = v[i] * Math.min(1, limit / scales[i]);
        }
        return Math.sqrt(system.dot(scratch, scratch));
    }
}
