package org.curlew.hcurl;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.TimeHarmonicMatrix;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.internal.nesting.LowestOrder;
import org.curlew.hcurl.internal.systems.DefiniteSystem;
import org.curlew.hcurl.internal.systems.Pencil;
import org.curlew.hcurl.internal.systems.PreparedSystem;
import org.curlew.hcurl.internal.systems.TimeHarmonicSystem;
import org.curlew.hcurl.internal.systems.Topology;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Noted;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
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
 * <p>A complex or indefinite A is iterated on as it is, and all the above is done to a definite matrix beside it. Elements of
 * higher order, hanging nodes, anti-periodic seams and scalar unknowns get a plain system nested inside them.
 *
 * <p>No threshold is absolute. What was found is in {@link #notes()}; what cannot be mended raises an {@link
 * InputException} that names the row or node.
 */
public final class EdgeSystem implements Noted {
    final PreparedSystem prepared;

    EdgeSystem(PreparedSystem prepared) {
        this.prepared = prepared;
    }

    /** The system of a matrix, where {@code preparation} readies the real and semidefinite one. */
    private static EdgeSystem prepared(
            ComplexMatrix a,
            @Nullable CsrMatrix given,
            Supplier<BitSet> mayVanish,
            BiFunction<CsrMatrix, @Nullable Precision, DefiniteSystem> preparation) {
        if (given == null && a.isReal()) {
            return new EdgeSystem(preparation.apply(a.real(), null));
        }
        var matrix = new TimeHarmonicMatrix(a, given, mayVanish.get());
        DefiniteSystem definite;
        try {
            definite = preparation.apply(matrix.definite(), given == null ? matrix.precision() : null);
        } catch (InputException e) {
            throw given == null ? e : e.within("with the definite matrix for A");
        }
        return new EdgeSystem(TimeHarmonicSystem.of(matrix, definite));
    }

    /** Checks and prepares A and G. */
    public static EdgeSystem of(CsrMatrix a, CsrMatrix g) {
        return builder(a, g).build();
    }

    /** Starts from A and G, to tell more. G may have columns for the free nodes alone, or for all. */
    public static Builder builder(CsrMatrix a, CsrMatrix g) {
        return new Builder(ComplexMatrix.of(a), g);
    }

    /** The same for a complex symmetric A, such as K + i &omega; M or K - i &omega; M. */
    public static Builder builder(ComplexMatrix a, CsrMatrix g) {
        return new Builder(a, g);
    }

    /** Starts from a symmetric positive definite matrix that does not come from edge elements, for classical multigrid. */
    public static Builder builder(CsrMatrix a) {
        return builder(ComplexMatrix.of(a));
    }

    /** The same for a complex symmetric A. */
    public static Builder builder(ComplexMatrix a) {
        return new Builder(a, null);
    }

    /** Starts from a problem on a mesh, with the mesh's walls and coordinates, or if it is periodic its edges' vectors. */
    public static Builder builder(Discretisation problem) {
        return builder(ComplexMatrix.of(problem.matrix()), problem);
    }

    /** The same with other values in A, which may be complex. */
    public static Builder builder(ComplexMatrix a, Discretisation problem) {
        Builder builder = builder(a, problem.gradient());
        if (problem.space().order() > 1) {
            builder.lowestOrder(
                    problem.space().inclusionOfLowest(),
                    problem.space().lowest().gradient());
        }
        return problem.space().isPeriodic()
                ? builder.edgeVectors(problem.edgeVectors())
                : builder.gradientOverAllNodes(problem.space().gradientOverAllNodes())
                        .coordinates(problem.coordinatesOfAllNodes());
    }

    /** The number of the user's unknowns. */
    public int size() {
        return prepared.lifting().size();
    }

    /** What preparation found and repaired. */
    @Override
    public List<Note> findings() {
        return prepared.findings();
    }

    /**
     * The finest level, on which the preconditioner is built, with its walls, dimension and coordinates. For a singular
     * system its matrix is the shifted one, for a complex or indefinite one the definite one, and for a nested one the inner.
     */
    public EdgeLevel level() {
        return definite().finest().level();
    }

    /** Where the level's unknowns and nodes came from. The arrays are the solver's own, and must not be changed. */
    public Renumbering renumbering() {
        return definite().finest().renumbering();
    }

    /** Whether the mass term is missing at some nodes, so that A x = b has a solution only for some b. */
    public boolean isSingular() {
        return definite().nullBasis().isPresent();
    }

    /** Whether A has an imaginary part, so that it takes only {@link ComplexVector}s. */
    public boolean isComplex() {
        return prepared.lifting().parts() == 2;
    }

    /** Whether {@link #level()} holds A's own free rows, and no other matrix stands in for A. */
    public boolean isPlain() {
        return prepared instanceof DefiniteSystem own && !own.finest().nested();
    }

    /**
     * b less its part along the fields that A takes to zero: gradients, the potentials of separate walls, and the fields
     * round holes. It is a copy of b if A is not singular.
     */
    public double[] withoutNullGradients(double[] b) {
        return definite().lifting().without(definite().nullBasis().map(NullBasis::space), b);
    }

    /** The system for new values on the same pattern. It keeps the numbering and G, and checks the values anew. */
    EdgeSystem updated(ComplexMatrix a, @Nullable CsrMatrix given) {
        return prepared(a, given, definite().reduction()::mayVanish, definite()::updated);
    }

    /** Whether the definite matrix takes the free part of a vector to zero, but for rounding. */
    boolean annihilates(double[] vector) {
        LinearSystem reduced = definite().linearSystem();
        double[] free = Indices.pick(vector, definite().reduction().unknowns());
        return Vectors.norm(reduced.times(free)) < 100 * reduced.roundingError(free);
    }

    DefiniteSystem definite() {
        return prepared.definite();
    }

    /** What a user can tell about a system. All but A and G is optional. */
    public static final class Builder {
        private final ComplexMatrix a;
        private final @Nullable CsrMatrix g;
        private @Nullable CsrMatrix overAllNodes;
        private @Nullable CsrMatrix definite;
        private @Nullable LowestOrder lowestOrder;
        private double[][] coordinates = {};
        private double[][] edgeVectors = {};

        private Builder(ComplexMatrix a, @Nullable CsrMatrix g) {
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

        /** For a periodic 3D mesh, whose nodes have several positions: each lowest-order edge from its tail to its head, as one array for each axis. The components must agree across the seams, so for a sector they are cylindrical. The first entry in a row of G says which end is which. */
        public Builder edgeVectors(double[]... axes) {
            if (axes.length != 0
                    && (axes.length != 3
                            || Arrays.stream(axes)
                                    .anyMatch(axis ->
                                            axis.length != axes[0].length || !Double.isFinite(Vectors.norm(axis))))) {
                throw new InputException("the edges' vectors need three arrays of one length, with finite values");
            }
            edgeVectors = axes.clone();
            return this;
        }

        /** The real, semidefinite matrix to precondition with, on the same unknowns: K + k<sup>2</sup> M for the wave problem
         * K - k<sup>2</sup> M, plus any loss term. An indefinite A needs it; one whose two parts are semidefinite does not.
         */
        public Builder definite(CsrMatrix matrix) {
            definite = matrix;
            return this;
        }

        /**
         * For elements of higher order, the lowest-order space inside them. G is then the gradient of A's own degree, and
         * any coordinates are those of the lowest order's nodes.
         *
         * @param interpolation column j is the lowest-order function of edge j, in the unknowns of A
         * @param gradient the gradient of the lowest order, with a row for each of those edges
         */
        public Builder lowestOrder(CsrMatrix interpolation, CsrMatrix gradient) {
            lowestOrder = new LowestOrder(interpolation, gradient);
            return this;
        }

        /** Checks and prepares the system. */
        public EdgeSystem build() {
            return build(true);
        }

        EdgeSystem build(boolean renumber) {
            return prepared(a, definite, this::mayVanish, topology(renumber)::prepare);
        }

        /** The same system with other, real values. */
        EdgeSystem buildWith(CsrMatrix values, boolean renumber) {
            return prepared(ComplexMatrix.of(values), null, this::mayVanish, topology(renumber)::prepare);
        }

        Pencil pencil(ComplexMatrix mass) {
            return new Pencil(a, mass, topology(true));
        }

        private BitSet mayVanish() {
            return topology(true).mayVanish(a.real().numRows());
        }

        private Topology topology(boolean renumber) {
            return new Topology(g, overAllNodes, coordinates, edgeVectors, lowestOrder, renumber, true);
        }
    }
}
