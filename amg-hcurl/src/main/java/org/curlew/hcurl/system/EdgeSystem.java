package org.curlew.hcurl.system;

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
import org.curlew.sparse.internal.Indices;
import org.curlew.sparse.internal.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * A user's A and G, checked and made ready for multigrid; immutable.
 *
 * <ol>
 *   <li>Stored zeros are dropped, and round-off in G. A transposed G is turned, and where a row of G is a multiple of
 *       (-1, 1) its unknown is rescaled.
 *   <li>A row of A with only a diagonal entry, or with a penalty there, imposes a boundary value. It is taken out, and
 *       so are its nodes.
 *   <li>The nodes are renumbered by reverse Cuthill-McKee, and the edges by their nodes.
 *   <li>G is checked against A. Columns that are not gradients are left out.
 *   <li>Where the mass term is missing, A is singular: the preconditioner is built on a slightly shifted matrix, and
 *       the iteration runs on the true one.
 * </ol>
 *
 * <p>No threshold is absolute. What was found is in {@link #notes()}; what cannot be mended raises an {@link
 * InputException} that names the row or node.
 */
public final class EdgeSystem {
    /** Constrained rows may make b this much larger than the reduced right-hand side before they hide its residual. */
    private static final double HIDING = 10;

    private final Reduction reduction;
    private final Renumbering renumbering;
    private final EdgeLevel level;
    private final @Nullable NullGradients nullGradients;
    private final boolean rounded;
    private final List<String> repairs;
    private final List<String> notes;

    private EdgeSystem(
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

    /** Prepares a system; without {@code renumber} the rows and nodes that remain keep their order. */
    public static EdgeSystem prepare(CsrMatrix matrix, CsrMatrix gradient, boolean renumber) {
        List<String> repairs = new ArrayList<>();
        RowRoles roles = RowRoles.of(matrix);
        if (roles.constrained().length > 0) {
            repairs.add(roles.constrained().length + " of " + matrix.numRows() + " rows only impose a value (they"
                    + " have no couplings, or a penalty), and are solved apart from the rest");
        }
        EdgeEnds ends = EdgeEnds.of(withRowsForEdges(gradient, matrix.numRows(), repairs), roles);
        Renumbering order =
                renumber ? EdgeOrdering.reverseCuthillMcKee(ends, roles) : EdgeOrdering.unchanged(ends, roles);
        double[] scales = null;
        if (ends.isScaled()) {
            scales = Arrays.stream(order.originalEdges())
                    .mapToDouble(ends::scale)
                    .toArray();
            repairs.add("the rows of G are multiples of (-1, 1), so the preconditioner rescales the unknowns to match");
        }
        var reduction = new Reduction(matrix, roles, order.originalEdges(), scales);
        Precision precision = Precision.of(reduction.matrix());
        EdgeLevel level = EdgeLevel.of(reduction.freeBlock(), incidence(ends, order));
        var masses = new NodeMasses(level, precision);
        masses.requireSemidefinite(order.originalNodes());
        GradientMismatch.refuse(level, masses, order.originalNodes());
        var strays = new StrayNodes(level, masses);
        if (strays.found()) {
            repairs.add(strays.note(order));
            int[] nodes = order.originalNodes();
            order = new Renumbering(
                    order.originalEdges(),
                    Arrays.stream(strays.others()).map(node -> nodes[node]).toArray());
            level = EdgeLevel.of(reduction.freeBlock(), incidence(ends, order));
            masses = new NodeMasses(level, precision);
        }
        return new EdgeSystem(reduction, order, level, masses, repairs);
    }

    /** The system for new values on the same pattern. It keeps the numbering and G, and checks the values anew. */
    public EdgeSystem updated(CsrMatrix matrix) {
        Reduction next = matrix.numRows() == size() ? reduction.updated(matrix, renumbering.originalEdges()) : null;
        if (next == null) {
            throw new InputException("the new matrix has another size, or constrains other rows; an update takes new"
                    + " values on the same pattern, so set up a new solver for this one");
        }
        EdgeLevel nextLevel = level.withMatrix(next.freeBlock());
        var masses = new NodeMasses(nextLevel, Precision.of(next.matrix()));
        masses.requireSemidefinite(renumbering.originalNodes());
        GradientMismatch.refuse(nextLevel, masses, renumbering.originalNodes());
        return new EdgeSystem(next, renumbering, nextLevel, masses, repairs);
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
        double free = Norms.of(reduced);
        double whole = reduction.hasConstraints() && free > 0 ? Norms.of(b) : free;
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

    private static CsrMatrix withRowsForEdges(CsrMatrix g, int edges, List<String> repairs) {
        if (g.numRows() == edges) {
            return g;
        }
        if (g.numColumns() == edges) {
            repairs.add("G has a column for each edge, so its transpose is used");
            return g.transposed();
        }
        String cause = g.numRows() > edges
                ? "if Dirichlet edges were removed from A, remove their rows from G too"
                : "check that both come from the same mesh, with lowest-order elements";
        throw new InputException("G is " + g.numRows() + " x " + g.numColumns() + ", but needs a row for each of the "
                + edges + " rows of A; " + cause);
    }

    private static CsrMatrix incidence(EdgeEnds ends, Renumbering order) {
        int[] edges = order.originalEdges();
        int nodeCount = order.originalNodes().length;
        int[] place = Indices.positions(order.originalNodes(), ends.ground + 1);
        Arrays.setAll(place, node -> place[node] < 0 ? nodeCount : place[node]);
        int[] tails = new int[edges.length];
        int[] heads = new int[edges.length];
        Ranges.over(edges.length).forEach((from, to) -> {
            for (int edge = from; edge < to; edge++) {
                tails[edge] = place[ends.tails[edges[edge]]];
                heads[edge] = place[ends.heads[edges[edge]]];
            }
        });
        return EdgeLevel.incidence(tails, heads, nodeCount);
    }
}
