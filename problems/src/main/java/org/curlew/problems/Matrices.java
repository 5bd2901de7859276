package org.curlew.problems;

import java.util.Arrays;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The matrices of a problem.
 *
 * @param gradient G, either way round; without one, the unknowns are no edges
 * @param definite the matrix to precondition an indefinite A with
 * @param lowestInterpolation the lowest-order space inside elements of higher order
 * @param lowestGradient that space's gradient
 * @param nearKernel for a matrix without G, vectors that it nearly takes to zero
 */
public record Matrices(
        ComplexMatrix a,
        @Nullable CsrMatrix gradient,
        @Nullable CsrMatrix definite,
        @Nullable CsrMatrix lowestInterpolation,
        @Nullable CsrMatrix lowestGradient,
        double[][] nearKernel) {
    /** An imaginary part that stores only zeros is dropped. */
    public Matrices {
        a = a.isReal() ? ComplexMatrix.of(a.real()) : a;
    }

    /** Matrices with no near-kernel. */
    public Matrices(
            ComplexMatrix a,
            @Nullable CsrMatrix gradient,
            @Nullable CsrMatrix definite,
            @Nullable CsrMatrix lowestInterpolation,
            @Nullable CsrMatrix lowestGradient) {
        this(a, gradient, definite, lowestInterpolation, lowestGradient, new double[0][]);
    }

    Matrices(CsrMatrix a, @Nullable CsrMatrix gradient) {
        this(ComplexMatrix.of(a), gradient, null, null, null);
    }

    /** These matrices with other values in A, and the definite matrix for those if they need one. */
    Matrices with(ComplexMatrix other, @Nullable CsrMatrix itsDefinite) {
        return new Matrices(other, gradient, itsDefinite, lowestInterpolation, lowestGradient, nearKernel);
    }

    /** A matrix that is given either way round, with a row for each of so many edges. */
    static CsrMatrix byEdges(CsrMatrix given, int edges, Object name) {
        if (given.numRows() != edges && given.numColumns() != edges) {
            throw new InputException(name + " is a " + given + "; it needs a row for each of " + edges + " edges");
        }
        return given.numRows() == edges ? given : given.transposed();
    }

    Matrices reordered(int[] edges, int[] nodes) {
        return new Matrices(
                a.permuted(edges),
                gradient == null
                        ? null
                        : byEdges(gradient, edges.length, "the gradient").select(edges, nodes),
                definite == null ? null : definite.permuted(edges),
                lowestInterpolation == null ? null : lowestInterpolation.selectRows(edges),
                lowestGradient,
                Arrays.stream(nearKernel)
                        .map(vector -> Indices.pick(vector, edges))
                        .toArray(double[][]::new));
    }

    /** The number of edges that G, or the lowest order's, has. Scalar potentials may follow them in A. */
    int edgeCount() {
        int size = a.real().numRows();
        if (lowestInterpolation != null) {
            return lowestInterpolation.numColumns();
        }
        return gradient == null || gradient.numColumns() == size ? size : Math.min(size, gradient.numRows());
    }

    /** The number of nodes that G, or the lowest order's, joins. Without either, each unknown is one. */
    int nodeCount() {
        int size = a.real().numRows();
        if (lowestGradient != null) {
            return Math.min(lowestGradient.numRows(), lowestGradient.numColumns());
        }
        return gradient == null ? size : gradient.numRows() == edgeCount() ? gradient.numColumns() : gradient.numRows();
    }

    EdgeSystem.Builder system() {
        EdgeSystem.Builder builder = gradient == null ? EdgeSystem.builder(a) : EdgeSystem.builder(a, gradient);
        if (definite != null) {
            builder.definite(definite);
        }
        return lowestInterpolation == null || lowestGradient == null
                ? builder
                : builder.lowestOrder(lowestInterpolation, lowestGradient);
    }
}
