package org.curlew.gamg.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.sparse.indices.Indices;

/** Drives {@link Lobpcg} until the lowest eigenvalues above zero meet a stopping rule. For those nearest to a target, the block grows
 * until it reaches past that; so none can be missed. */
public final class LowestModes {
    // The last wanted vector converges by its gap to the first one outside the block.
    private static final int FEWEST_GUARDS = 3;
    private static final double FLOOR_MARGIN = 10;
    private static final double LOOSEST_TOLERANCE = 1e-4;
    // A guard has done its job once its residual is this share of its gap to the wanted values.
    private static final double SHARE_OF_GAP = 0.25;
    // A step passes its direction's null part on to x, in proportion to the error, and no later step takes it out.
    private static final double NULL_PART_OF_TOLERANCE = 1e-3;
    private static final double PLAINLY_NEGATIVE = -1e-5;
    private static final double WORTHWHILE_GAIN = 0.7;
    private static final int PATIENCE = 30;
    // Within this of the rounding floor, a search that stalls takes turns with relaxation.
    private static final double NEAR_FLOOR = 1e4;
    private static final int STEPS_IN_TURN = 4;

    // The dense work in a step grows as the square of this.
    private static final int MOST_BELOW_TARGET = 300;

    private final Lobpcg search;
    private final int asked;
    private final double target;
    private final DoubleUnaryOperator scale;
    // So many of the lowest modes must converge. Those that were asked for start at the first.
    private int count;
    private int first;
    private final Stopping rule;
    // Vectors at the start of the block that turned out to be zero modes which the projection did not know.
    private int zeros;

    /** One of the modes that were asked for, with its relative residual. */
    public record Pair(Complex value, double[] vector, double residual) {}

    /**
     * The end of a search.
     *
     * @param below how many modes lie below the pairs
     * @param tolerance the largest that applied to a mode
     * @param zeroModes how many the search met and passed over
     */
    public record Found(List<Pair> pairs, int below, int iterations, Status status, double tolerance, int zeroModes) {}

    /** A search for so many modes nearest to a target, which is 0 for the lowest. Distances are those between the values' images under the scale. */
    public LowestModes(Lobpcg search, int asked, double target, DoubleUnaryOperator scale, Stopping rule) {
        this.search = search;
        this.asked = asked;
        this.target = target;
        this.scale = scale;
        count = asked;
        this.rule = rule;
    }

    public Found find() {
        grow();
        double best = Double.POSITIVE_INFINITY;
        int bestAt = 0;
        for (int iterations = 0; ; iterations++) {
            if (isZeroMode(zeros)) {
                // It may be no more than a stray part of the known null space.
                grow();
                zeros += isZeroMode(zeros) ? 1 : 0;
                grow();
                best = Double.POSITIVE_INFINITY;
            }
            best = aim() ? Double.POSITIVE_INFINITY : best;
            double[] residuals = IntStream.range(-zeros, search.size() - zeros)
                    .mapToDouble(this::residual)
                    .toArray();
            int[] active = Indices.where(residuals.length, k -> k >= zeros && !rests(k - zeros));
            double worst = Arrays.stream(residuals, zeros, zeros + count).max().orElseThrow();
            if (worst < WORTHWHILE_GAIN * best) {
                best = worst;
                bestAt = iterations;
            }
            boolean met = active.length == 0 || active[0] >= zeros + count;
            boolean cancelled = iterations > 0 && !rule.monitor().proceed(iterations, worst);
            // Far from the end, a residual may stand still while its eigenvalue falls.
            boolean stalled = iterations - bestAt >= (worst < LOOSEST_TOLERANCE ? PATIENCE : 3 * PATIENCE);
            if (met || cancelled || stalled || iterations >= rule.maxIterations()) {
                return found(
                        iterations,
                        met
                                ? Status.CONVERGED
                                : cancelled ? Status.CANCELLED : stalled ? Status.STAGNATED : Status.ITERATION_LIMIT);
            }
            if ((iterations - bestAt) / STEPS_IN_TURN % 2 == 1 && worst < NEAR_FLOOR * floor(0)) {
                search.relax(active);
            } else {
                search.step(
                        active,
                        Arrays.stream(active)
                                .mapToDouble(k -> NULL_PART_OF_TOLERANCE * rule.tolerance() / residuals[k])
                                .toArray());
            }
        }
    }

    /** Finds the nearest modes, and makes room for one more. Returns whether more must now converge. */
    private boolean aim() {
        int known = search.size() - zeros;
        first = 0;
        while (first + asked < known
                && scale.applyAsDouble(value(first)) + scale.applyAsDouble(value(first + asked))
                        < 2 * scale.applyAsDouble(target)) {
            first++;
        }
        // Ritz values lie above the true ones, and even in a long guide the modes' number grows as the root of their
        // eigenvalue.
        if (value(known - 1) < target
                && known * Math.sqrt(target / value(known - 1)) > MOST_BELOW_TARGET
                && value(0) > 0
                && residual(known - 1) < 1) {
            throw new InputException(
                    "over " + MOST_BELOW_TARGET
                            + " modes seem to lie below the target, and all would have to be found; check its unit, or cut the model by its symmetries");
        }
        int needed = value(0) < target ? first + asked + 1 : asked;
        if (needed <= count) {
            return false;
        }
        int before = count;
        count = needed;
        grow();
        return count > before;
    }

    /** Whether a vector needs no new direction. */
    private boolean rests(int mode) {
        double residual = residual(mode);
        return residual <= rule.tolerance()
                || (mode >= count && residual <= SHARE_OF_GAP * (1 - value(count - 1) / value(mode)))
                || (search.residual(zeros + mode) <= FLOOR_MARGIN * search.floorBound(zeros + mode)
                        && residual <= tolerance(mode));
    }

    private void grow() {
        search.restart(zeros + count + Math.max(FEWEST_GUARDS, count / 4));
        count = Math.min(count, Math.max(asked, search.size() - zeros));
        if (search.size() < zeros + count) {
            throw new InputException("the system has only " + Math.max(0, search.size() - zeros)
                    + " modes beside its zero modes, not " + count + "; ask for fewer, or refine the mesh");
        }
    }

    /** A value is zero if rounding explains it. */
    private boolean isZeroMode(int k) {
        if (search.value(k) < PLAINLY_NEGATIVE * Math.abs(search.value(search.size() - 1))) {
            throw new InputException(
                    "the curl-curl matrix has a negative eigenvalue; check the signs of its coefficients");
        }
        if (search.value(k) > FLOOR_MARGIN * search.floorBound(k)) {
            return false;
        }
        double floor = search.roundingFloor(k);
        return search.value(k) <= FLOOR_MARGIN * floor && search.residual(k) <= NEAR_FLOOR * floor;
    }

    private double tolerance(int mode) {
        return rule.isStrict()
                ? rule.tolerance()
                : Math.max(rule.tolerance(), Math.min(LOOSEST_TOLERANCE, FLOOR_MARGIN * floor(mode)));
    }

    private double floor(int mode) {
        return search.roundingFloor(zeros + mode) / Math.abs(value(mode));
    }

    private double value(int mode) {
        return search.value(zeros + mode);
    }

    /** ||K x - &lambda; M x|| / ||&lambda; M x||. */
    private double residual(int mode) {
        return search.residual(zeros + mode) / Math.abs(value(mode));
    }

    private Found found(int iterations, Status status) {
        List<Pair> pairs = IntStream.range(first, first + asked)
                .mapToObj(k -> new Pair(search.eigenvalue(zeros + k), search.vector(zeros + k), residual(k)))
                .toList();
        double tolerance =
                IntStream.range(0, count).mapToDouble(this::tolerance).max().orElseThrow();
        return new Found(pairs, first, iterations, status, tolerance, zeros);
    }
}
