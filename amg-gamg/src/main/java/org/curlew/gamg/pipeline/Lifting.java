package org.curlew.gamg.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.arithmetic.Stacking;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.io.Wording;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The way from a user's b to the system that is iterated on, and back to x. Complex vectors are stacked.
 *
 * <p>With x0 = b<sub>i</sub> / a<sub>ii</sub> in the constrained rows and 0 elsewhere, that system is A y = b - A x0, and
 * x = x0 + y. Its unknowns are the free ones in their new order, then those with a penalty. It holds the user's own values,
 * so its residual is the user's, but no huge entry of b is left to hide the others.
 */
public abstract class Lifting {
    /** Constrained rows may make b this much larger than the reduced right-hand side before they hide its residual. */
    private static final double HIDING = 10;

    /** For each reduced unknown, the user's. */
    final int[] active;

    final int[] constrained;
    /** The columns of the constrained unknowns, without the diagonal; null if there are none. */
    final @Nullable CsrMatrix couplings;

    private final int size;
    private final int parts;

    Lifting(int size, int parts, int[] active, int[] constrained, @Nullable CsrMatrix couplings) {
        this.size = size;
        this.parts = parts;
        this.active = Stacking.repeated(active, size, parts);
        this.constrained = Stacking.repeated(constrained, size, parts);
        this.couplings = couplings;
    }

    /** x0. */
    abstract double[] boundaryValues(double[] b);

    /** Sets the unknowns with a penalty in y, from the free ones. */
    abstract void solvePenaltyRows(double[] b, double[] y);

    /** The number of the user's unknowns. */
    public int size() {
        return size;
    }

    /** What to tell the user, if any row is constrained. */
    public Optional<String> note() {
        return constrained.length == 0
                ? Optional.empty()
                : Optional.of(
                        constrained.length / parts + " of " + size
                                + " rows only impose a value (they have no couplings, or a penalty), and are solved apart from the rest");
    }

    /** 2 for a complex system, and otherwise 1. */
    public int parts() {
        return parts;
    }

    /**
     * One solve's vectors, reduced.
     *
     * @param b the right-hand side
     * @param start the initial guess
     * @param reference what residuals are measured against; 0 if there is nothing to solve for
     * @param notes what the user should know
     */
    public record Task(double[] b, double[] start, double reference, List<String> notes) {}

    /**
     * Checks and reduces a user's b and guess. Unless the rule has a norm of its own, residuals are measured against
     * ||b||, or against the right-hand side of the free rows if that is far smaller.
     */
    public Task reduce(double[] b, double[] guess, Stopping rule) {
        double[] reduced = rightHandSide(b);
        double[] start = start(requireUsable(guess, "the initial guess"), reduced);
        double free = Vectors.norm(reduced);
        return task(reduced, start, free, constrained.length > 0 && free > 0 ? Vectors.norm(b) : free, rule);
    }

    /** The task for reduced vectors, given the norms of the reduced right-hand side and of the user's. */
    public static Task task(double[] reduced, double[] start, double free, double whole, Stopping rule) {
        if (free > 0 && free < Double.MIN_NORMAL) {
            throw new InputException(Wording.UNDERFLOW);
        }
        if (rule.referenceNorm().isPresent() || free == 0 || (whole > 0 && whole <= HIDING * free)) {
            return new Task(reduced, start, rule.referenceNorm().orElse(whole), List.of());
        }
        String note = "the constrained rows dominate b, so the residual is measured against the right-hand side of the"
                + " other rows, which is stricter";
        return new Task(reduced, start, free, List.of(note));
    }

    /** The solution of a task in the user's terms: x comes back whole, in the order of b. */
    public Solution expand(Solution found, List<String> firstNotes, double[] b) {
        double[] x = solution(found.x(), b);
        if (found.converged() && firstNotFinite(x) >= 0) {
            throw new InputException(
                    "x overflows in row " + (firstNotFinite(x) % size + 1) + "; scale b down, or A up");
        }
        if (found.converged() && found.iterations() == 0 && underflows(b, x)) {
            throw new InputException(Wording.UNDERFLOW);
        }
        List<String> notes = new ArrayList<>(firstNotes);
        notes.addAll(found.notes());
        return new Solution(x, found.status(), found.residuals(), found.tolerance(), found.roundingFloor(), notes);
    }

    /** b - A x0. */
    public double[] rightHandSide(double[] b) {
        requireUsable(b, "b");
        if (couplings == null) {
            return gather(b);
        }
        double[] lifted = b.clone();
        for (int row : constrained) {
            lifted[row] = 0;
        }
        couplings.residual(lifted, boundaryValues(b), lifted);
        return gather(lifted);
    }

    /** The y for a guess at x. Rows with a penalty start out solved, since the iteration gives them no weight. */
    private double[] start(double[] guess, double[] rightHandSide) {
        double[] y = gather(guess);
        solvePenaltyRows(rightHandSide, y);
        return y;
    }

    /** x0 + y. */
    private double[] solution(double[] y, double[] b) {
        double[] x = boundaryValues(b);
        Ranges.over(y.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                x[active[i]] += y[i];
            }
        });
        return x;
    }

    /** b less a vector of the reduced system. */
    public double[] less(double[] b, double[] part) {
        double[] rest = b.clone();
        for (int i = 0; i < part.length; i++) {
            rest[active[i]] -= part[i];
        }
        return rest;
    }

    private double[] requireUsable(double[] vector, String name) {
        requireLength(vector, name);
        int row = firstNotFinite(vector);
        if (row >= 0) {
            throw new InputException(
                    name + " holds " + vector[row] + " in row " + (row % size + 1) + "; it must be finite");
        }
        return vector;
    }

    void requireLength(double[] vector, String name) {
        if (vector.length != parts * size) {
            throw new InputException(name + " has " + vector.length / parts + " values, but A has " + size()
                    + " rows; give one for each row");
        }
    }

    /** Whether the values that the constrained rows impose are lost. */
    private boolean underflows(double[] b, double[] x) {
        return Vectors.maxNorm(x) < Double.MIN_NORMAL
                && Arrays.stream(constrained).anyMatch(row -> b[row] != 0);
    }

    private static int firstNotFinite(double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            if (!Double.isFinite(vector[i])) {
                return i;
            }
        }
        return -1;
    }

    double[] gather(double[] values) {
        double[] picked = new double[active.length];
        Ranges.over(picked.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                picked[i] = values[active[i]];
            }
        });
        return picked;
    }
}
