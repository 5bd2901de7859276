package org.curlew.gamg.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Collective;
import org.curlew.gamg.ranks.Placement;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Wording;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;

/**
 * The way from a user's b to the system that is iterated on, and back to x; immutable. That system has the free rows, with the user's own
 * values, so its residual is the user's. Complex vectors are stacked.
 */
public final class Lifting {
    /** Constrained rows may make b this much larger than the reduced right-hand side before they hide its residual. */
    private static final double HIDING = 10;

    private final Constraints constraints;
    private final Placement placement;

    /** One solve's vectors, reduced. Residuals are measured against the reference, which is 0 if there is nothing to solve for. */
    record Task(double[] b, double[] start, double reference, List<Note> notes) {}

    public Lifting(Constraints constraints, Placement placement) {
        this.constraints = constraints;
        this.placement = placement;
    }

    Collective ranks() {
        return constraints.rows.ranks();
    }

    /** The number of the user's rows on this rank. */
    public int size() {
        return constraints.size;
    }

    /** 2 for a complex system, and otherwise 1. */
    public int parts() {
        return constraints.parts();
    }

    /** What to tell the user, if any row is constrained. */
    public Optional<Note> note() {
        return constraints.count == 0
                ? Optional.empty()
                : Optional.of(
                        Note.of(
                                constraints.count + " of " + constraints.total
                                        + " rows only impose a value (they have no couplings, or a penalty), and are solved apart from the rest"));
    }

    /** The system to iterate on, from that of the free rows and columns, for one solve. */
    public LinearSystem systemOf(LinearSystem freeBlock) {
        if (!constraints.yields) {
            return freeBlock;
        }
        double[][] zero = constraints.vector();
        return new SchurComplement(ranks(), freeBlock, y -> {
            double[][] pull = constraints.vector();
            constraints.subtractPull(completed(y, zero), pull);
            return gather(pull);
        });
    }

    /**
     * Checks and reduces a user's b and guess. Unless the rule has a norm of its own, residuals are measured against ||b||, or against the
     * right-hand side of the free rows if that is far smaller.
     */
    Task reduce(double[] b, double[] guess, Stopping rule) {
        double[] reduced = rightHandSide(b);
        double[][] guessed = split(requireUsable(guess, "the initial guess").clone());
        constraints.idle.rows().stream().forEach(row -> Arrays.stream(guessed).forEach(part -> part[row] = 0));
        double[] start = gather(guessed);
        double free = ranks().norm(reduced);
        double whole = constraints.count > 0 && free > 0 ? ranks().norm(b) : free;
        if (free > 0 && free < Double.MIN_NORMAL) {
            throw new InputException(Wording.UNDERFLOW);
        }
        if (rule.referenceNorm().isPresent() || free == 0 || (whole > 0 && whole <= HIDING * free)) {
            return new Task(reduced, start, rule.referenceNorm().orElse(whole), List.of());
        }
        return new Task(
                reduced,
                start,
                free,
                List.of(
                        Note.of(
                                Note.Kind.STRICTER,
                                "the constrained rows dominate b, so the residual is measured against the right-hand side of the other rows, which is stricter")));
    }

    /** The user's x for a solution of the reduced system. */
    double[] expand(Solution found, double[] b) {
        double[] x = stacked(completed(found.x(), split(b)));
        if (found.converged()) {
            ranks().check(() -> {
                if (firstNotFinite(x) >= 0) {
                    throw new InputException(
                            "x overflows in row " + rowOf(firstNotFinite(x)) + "; scale b down, or A up");
                }
            });
        }
        if (found.converged() && found.iterations() == 0 && underflows(split(b), x)) {
            throw new InputException(Wording.UNDERFLOW);
        }
        return x;
    }

    /** The reduced right-hand side: b in the free rows, less the pull of the values that the others impose. */
    private double[] rightHandSide(double[] b) {
        requireUsable(b, "b");
        if (constraints.count == 0) {
            return gather(split(b));
        }
        double[][] rest = split(b.clone());
        double[][] imposed = constraints.vector();
        constraints.solve(rest, imposed);
        constraints.subtractPull(imposed, rest);
        return gather(rest);
    }

    /** A real b less its part in any null space; a copy if there is none. */
    public double[] without(Optional<NullSpace> space, double[] b) {
        double[] rest = b.clone();
        double[] whole = rightHandSide(parts() == 1 ? b : ComplexVector.of(b).stacked());
        if (space.isPresent()) {
            double[] part = Arrays.copyOf(whole, placement.size());
            Vectors.addScaled(-1, space.get().without(part), part);
            Vectors.addScaled(-1, onUsersRows(part), rest);
        }
        return rest;
    }

    /** A real vector of the reduced system in the user's order, with zeros in the constrained rows. */
    public double[] onUsersRows(double[] y) {
        double[] x = new double[size()];
        placement.scatter(y, x);
        return x;
    }

    /** Makes a symmetric preconditioner for the user's real A from one for the reduced system. */
    public ApproximateInverse forUsersMatrix(ApproximateInverse reduced) {
        return (r, z) -> {
            requireLength(r, "the preconditioner's vector");
            double[] y = reduced.times(gather(split(r)));
            Arrays.fill(z, 0);
            constraints.solve(split(r), split(z));
            placement.scatter(y, z);
        };
    }

    private double[][] completed(double[] y, double[][] b) {
        double[][] x = constraints.vector();
        double[][] parts = split(y);
        for (int part = 0; part < x.length; part++) {
            placement.scatter(parts[part], x[part]);
        }
        constraints.solve(b, x);
        return x;
    }

    private double[] gather(double[][] ofRows) {
        double[][] placed = new double[parts()][placement.size()];
        for (int part = 0; part < placed.length; part++) {
            placement.gather(ofRows[part], placed[part]);
        }
        return stacked(placed);
    }

    /** A real vector is its own one part, and is not copied. */
    private double[][] split(double[] v) {
        if (parts() == 1) {
            return new double[][] {v};
        }
        ComplexVector both = ComplexVector.ofStacked(v);
        return new double[][] {both.real(), both.imaginary()};
    }

    private static double[] stacked(double[][] parts) {
        return parts.length == 1 ? parts[0] : new ComplexVector(parts[0], parts[1]).stacked();
    }

    private double[] requireUsable(double[] vector, String name) {
        ranks().check(() -> {
            requireLength(vector, name);
            int place = firstNotFinite(vector);
            if (place >= 0) {
                throw new InputException(
                        name + " holds " + vector[place] + " in row " + rowOf(place) + "; it must be finite");
            }
        });
        return vector;
    }

    private void requireLength(double[] vector, String name) {
        if (vector.length != parts() * size()) {
            String share = size() == constraints.total
                    ? ""
                    : " on the rank with those from " + (constraints.rows.first() + 1) + " on";
            throw new InputException(name + " has " + vector.length / parts() + " values, but A has " + size() + " rows"
                    + share + "; give one for each row");
        }
    }

    private long rowOf(int place) {
        return constraints.rows.first() + place % size() + 1;
    }

    /** Whether the values that the constrained rows impose are lost. */
    private boolean underflows(double[][] b, double[] x) {
        return ranks().max(Vectors.maxNorm(x)) < Double.MIN_NORMAL
                && ranks().any(Arrays.stream(b)
                        .anyMatch(part -> Arrays.stream(constraints.constrained).anyMatch(row -> part[row] != 0)));
    }

    private static int firstNotFinite(double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            if (!Double.isFinite(vector[i])) {
                return i;
            }
        }
        return -1;
    }
}
