package org.curlew.hcurl.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/** What {@link Preparation} makes of a user's A and G, and the way from the user's b to x through it; immutable. */
public final class PreparedSystem {
    /** Constrained rows may make b this much larger than the reduced right-hand side before they hide its residual. */
    private static final double HIDING = 10;

    private final Reduction reduction;
    private final Renumbering renumbering;
    private final EdgeLevel level;
    private final @Nullable NullGradients nullGradients;
    private final boolean rounded;
    private final List<String> repairs;
    private final List<String> notes;

    PreparedSystem(
            Reduction reduction,
            Renumbering renumbering,
            EdgeLevel unshifted,
            NodeMasses masses,
            List<String> repairs) {
        this.reduction = reduction;
        this.renumbering = renumbering;
        this.repairs = List.copyOf(repairs);
        List<String> all = new ArrayList<>(repairs);
        nullGradients = masses.hasMassEverywhere() ? null : new NullGradients(unshifted, masses, reduction);
        level = madeDefinite(unshifted, masses.roundingShift(unshifted), nullGradients);
        if (nullGradients != null) {
            all.add(masses.singularNote());
        }
        Optional<String> warning = masses.roundingWarning();
        warning.ifPresent(all::add);
        rounded = warning.isPresent();
        notes = List.copyOf(all);
    }

    /** The system for new values on the same pattern. It keeps the numbering and G, and checks the values anew. */
    public PreparedSystem updated(CsrMatrix matrix) {
        Reduction next = matrix.numRows() == size() ? reduction.updated(matrix, renumbering.originalEdges()) : null;
        if (next == null) {
            throw new InputException("the new matrix has another size, or constrains other rows; an update takes new"
                    + " values on the same pattern, so set up a new solver for this one");
        }
        EdgeLevel nextLevel = level.withMatrix(next.freeBlock());
        var masses = new NodeMasses(nextLevel, Precision.of(next.matrix()));
        masses.requireSemidefinite(renumbering.originalNodes());
        GradientMismatch.refuse(nextLevel, masses, renumbering.originalNodes());
        return new PreparedSystem(next, renumbering, nextLevel, masses, repairs);
    }

    /** The finest level, on which the preconditioner is built. For a singular system its matrix is the shifted one. */
    public EdgeLevel level() {
        return level;
    }

    /** Where the level's unknowns and nodes came from. */
    public Renumbering renumbering() {
        return renumbering;
    }

    /** The number of the user's unknowns. */
    public int size() {
        return reduction.size();
    }

    /** Whether the mass term is missing at some nodes, so that A x = b has a solution only for some b. */
    public boolean isSingular() {
        return nullGradients != null;
    }

    /** What preparation found and repaired, one sentence each. */
    public List<String> notes() {
        return notes;
    }

    /** b less its part along the gradients that A takes to zero; a copy of b if A is not singular. */
    public double[] withoutNullGradients(double[] b) {
        requireUsable(b, "b");
        if (nullGradients == null) {
            return b.clone();
        }
        double[] part = reduction.rightHandSide(b);
        double[] rest = nullGradients.removeFrom(part);
        Arrays.setAll(part, i -> part[i] - rest[i]);
        return reduction.less(b, part);
    }

    /**
     * Solves for the user's b with a preconditioner for {@link #level()}; x comes back whole, in the user's order.
     * Residuals are measured against ||b||, or against the right-hand side of the free rows if that is far smaller.
     *
     * @param project whether to drop the part of b that a singular A cannot produce, rather than report it
     */
    public Solution solve(
            KrylovMethod method, ApproximateInverse cycle, double[] b, double[] guess, Stopping rule, boolean project) {
        requireUsable(b, "b");
        requireUsable(guess, "the initial guess");
        double[] reduced = reduction.rightHandSide(b);
        double[] start = reduction.start(guess, reduced);
        List<String> remarks = new ArrayList<>();
        double reference = rule.referenceNorm().orElseGet(() -> reference(b, reduced, remarks));
        CsrMatrix a = reduction.matrix();
        ApproximateInverse inverse = reduction.around(cycle);
        Solution found;
        if (reference == 0) {
            found = method.solve(a, inverse, reduced, start, rule);
        } else if (nullGradients != null) {
            found = new SingularSolve(a, nullGradients, method, inverse, project).run(reduced, start, rule, reference);
        } else {
            KrylovMethod guarded = rounded ? BestIterate.of(method, UnaryOperator.identity()) : method;
            found = guarded.solve(a, inverse, reduced, start, rule.withReferenceNorm(reference));
        }
        remarks.addAll(found.notes());
        double[] x = reduction.solution(found.x(), b);
        if (found.converged() && firstNotFinite(x) >= 0) {
            throw new InputException("x overflows in row " + (firstNotFinite(x) + 1) + "; scale b down, or A up");
        }
        return new Solution(x, found.status(), found.residuals(), found.tolerance(), found.roundingFloor(), remarks);
    }

    /** Turns a preconditioner for {@link #level()} into one for the user's A. */
    public ApproximateInverse inUsersNumbering(ApproximateInverse cycle) {
        return reduction.forUsersMatrix(cycle);
    }

    /** What residuals are measured against; 0 if there is nothing to solve for. */
    private double reference(double[] b, double[] reduced, List<String> remarks) {
        double free = Vectors.norm(reduced);
        double whole = reduction.hasConstraints() && free > 0 ? Vectors.norm(b) : free;
        if (whole > 0 && whole <= HIDING * free) {
            return whole;
        }
        if (free > 0) {
            remarks.add("the constrained rows dominate b, so the residual is measured against the right-hand side of"
                    + " the other rows, which is stricter");
        }
        return free;
    }

    private void requireUsable(double[] vector, String name) {
        if (vector.length != size()) {
            throw new InputException(
                    name + " has " + vector.length + " values, but A has " + size() + " rows; give one for each row");
        }
        int row = firstNotFinite(vector);
        if (row >= 0) {
            throw new InputException(name + " holds " + vector[row] + " in row " + (row + 1) + "; it must be finite");
        }
    }

    private static int firstNotFinite(double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            if (!Double.isFinite(vector[i])) {
                return i;
            }
        }
        return -1;
    }

    private static EdgeLevel madeDefinite(EdgeLevel level, double everywhere, @Nullable NullGradients nullGradients) {
        if (everywhere == 0 && nullGradients == null) {
            return level;
        }
        return level.withMatrix(level.matrix()
                .map((i, j, value) -> i != j
                        ? value
                        : value * (1 + everywhere + (nullGradients == null ? 0 : nullGradients.shift(level, i)))));
    }
}
