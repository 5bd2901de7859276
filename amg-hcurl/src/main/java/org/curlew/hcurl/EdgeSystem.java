package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.internal.reduction.Reduction;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.internal.checks.NodeMasses;
import org.curlew.hcurl.internal.nullspace.NullSpace;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A user's input, checked once and made ready for multigrid; immutable. It is A and G, and perhaps the walls' nodes and
 * coordinates. Any number of solvers may be built on it.
 *
 * <ol>
 *   <li>Stored zeros are dropped, and round-off in G. A transposed G is turned, and where a row of G is a multiple of
 *       (-1, 1) its unknown is rescaled.
 *   <li>A row of A with only a diagonal entry, or with a penalty there, imposes a boundary value. It is taken out, and
 *       its nodes become a wall's.
 *   <li>The nodes are renumbered by reverse Cuthill-McKee, and the edges by their nodes.
 *   <li>G is checked against A. Columns that are not gradients become a wall's nodes too.
 *   <li>Where the mass term is missing, A is singular: the preconditioner is built on a slightly shifted matrix, and
 *       the iteration runs on the true one.
 * </ol>
 *
 * <p>No threshold is absolute. What was found is in {@link #notes()}; what cannot be mended raises an {@link
 * InputException} that names the row or node.
 */
public final class EdgeSystem {
    private final Reduction reduction;
    private final Renumbering renumbering;
    private final EdgeLevel level;
    private final @Nullable NullSpace nullSpace;
    // It does unless the level is shifted or rescaled, or lacks rows.
    private final boolean iteratesOnLevel;
    private final boolean rounded;
    private final boolean faultyGradient;
    private final List<String> repairs;
    private final List<String> notes;

    @SuppressWarnings("ReferenceEquality")
    EdgeSystem(
            Reduction reduction,
            Renumbering renumbering,
            EdgeLevel unshifted,
            NodeMasses masses,
            boolean faultyGradient,
            List<String> repairs) {
        this.faultyGradient = faultyGradient;
        this.renumbering = renumbering;
        this.repairs = List.copyOf(repairs);
        List<String> all = new ArrayList<>(repairs);
        nullSpace = masses.hasMassEverywhere() ? null : new NullSpace(unshifted, masses, reduction, faultyGradient);
        level = madeDefinite(unshifted, masses.roundingShift(unshifted), nullSpace);
        iteratesOnLevel = reduction.matrix() == level.matrix();
        this.reduction = iteratesOnLevel ? reduction.keptBy(level::matrix) : reduction;
        if (nullSpace != null) {
            all.add(masses.singularNote());
        }
        Optional<String> warning = masses.roundingWarning();
        warning.ifPresent(all::add);
        rounded = warning.isPresent();
        notes = List.copyOf(all);
    }

    /** The same system with a completed null space. */
    EdgeSystem(EdgeSystem same, NullSpace completed) {
        reduction = same.reduction;
        renumbering = same.renumbering;
        level = same.level;
        nullSpace = completed;
        iteratesOnLevel = same.iteratesOnLevel;
        rounded = same.rounded;
        faultyGradient = same.faultyGradient;
        repairs = same.repairs;
        notes = same.notes;
    }

    /** Checks and prepares A and G. */
    public static EdgeSystem of(CsrMatrix a, CsrMatrix g) {
        return builder(a, g).build();
    }

    /** Starts from A and G, to tell more. G may have columns for the free nodes alone, or for all. */
    public static Builder builder(CsrMatrix a, CsrMatrix g) {
        return new Builder(a, g);
    }

    /** Starts from a problem on a mesh, with the mesh's walls and coordinates. */
    public static Builder builder(Discretisation problem) {
        return builder(problem.matrix(), problem.gradient())
                .gradientOverAllNodes(problem.space().gradientOverAllNodes())
                .coordinates(problem.coordinatesOfAllNodes());
    }

    /** The number of the user's unknowns. */
    public int size() {
        return reduction.size();
    }

    /** What preparation found and repaired, one sentence each. */
    public List<String> notes() {
        return notes;
    }

    /**
     * The finest level, on which the preconditioner is built, with its walls, dimension and coordinates. For a singular
     * system its matrix is the shifted one.
     */
    public EdgeLevel level() {
        return level;
    }

    /** Where the level's unknowns and nodes came from. The arrays are the solver's own, and must not be changed. */
    public Renumbering renumbering() {
        return renumbering;
    }

    /** Whether the mass term is missing at some nodes, so that A x = b has a solution only for some b. */
    public boolean isSingular() {
        return nullSpace != null;
    }

    /**
     * b less its part along the fields that A takes to zero: gradients, the potentials of separate walls, and the fields
     * round holes. It is a copy of b if A is not singular.
     */
    public double[] withoutNullGradients(double[] b) {
        double[] part = reduction.rightHandSide(b);
        if (nullSpace == null) {
            return b.clone();
        }
        Vectors.addScaled(-1, nullSpace.without(part), part);
        return reduction.less(b, part);
    }

    /** The system for new values on the same pattern. It keeps the numbering and G, and checks the values anew. */
    EdgeSystem updated(CsrMatrix matrix) {
        Reduction next = matrix.numRows() == size() ? reduction.updated(matrix, renumbering.originalEdges()) : null;
        if (next == null) {
            throw new InputException("the new matrix has another size, or constrains other rows; an update takes new"
                    + " values on the same pattern, so set up a new solver for this one");
        }
        EdgeLevel nextLevel = level.withMatrix(next.freeBlock());
        return new EdgeSystem(
                next,
                renumbering,
                nextLevel,
                Preparation.checked(nextLevel, next, renumbering),
                faultyGradient,
                repairs);
    }

    Reduction reduction() {
        return reduction;
    }

    /** The reduced system, for one solve. */
    LinearSystem iterated() {
        return iteratesOnLevel ? level.linearSystem() : LinearSystem.of(reduction.matrix());
    }

    Optional<NullSpace> nullSpace() {
        return Optional.ofNullable(nullSpace);
    }

    /** Whether so few digits were written that A may be indefinite. */
    boolean isRounded() {
        return rounded;
    }

    private static EdgeLevel madeDefinite(EdgeLevel level, double everywhere, @Nullable NullSpace nullSpace) {
        if (everywhere == 0 && nullSpace == null) {
            return level;
        }
        return level.withMatrix(level.matrix()
                .map((i, j, value) ->
                        i != j ? value : value * (1 + everywhere + (nullSpace == null ? 0 : nullSpace.shift(i)))));
    }

    /** What a user can tell about a system. All but A and G is optional. */
    public static final class Builder {
        private final CsrMatrix a;
        private final CsrMatrix g;
        private @Nullable CsrMatrix overAllNodes;
        private double[][] coordinates = {};
        private boolean renumber = true;

        private Builder(CsrMatrix a, CsrMatrix g) {
            this.a = a;
            this.g = g;
        }

        /**
         * The same rows as G, with columns for the walls' nodes too, in any order. It tells exactly where each edge meets
         * a wall, which is otherwise worked out from A. One that does not fit G is left aside, with a note.
         */
        public Builder gradientOverAllNodes(CsrMatrix gradient) {
            overAllNodes = gradient;
            return this;
        }

        /**
         * The nodes' positions, as one array for each axis: of the columns of the gradient over all nodes, or of G's.
         * Only the vector nodal space of Hiptmair and Xu uses them.
         */
        public Builder coordinates(double[]... axes) {
            coordinates = axes.clone();
            return this;
        }

        /** Whether to renumber by reverse Cuthill-McKee, which helps the cache and the smoother; by default true. */
        public Builder renumber(boolean renumber) {
            this.renumber = renumber;
            return this;
        }

        /** Checks and prepares the system. */
        public EdgeSystem build() {
            return build(true);
        }

        EdgeSystem build(boolean mayRenumber) {
            return new Preparation(a, g, renumber && mayRenumber).finish(overAllNodes, coordinates);
        }
    }
}
