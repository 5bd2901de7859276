package org.curlew.hcurl.internal.nesting;

import java.util.function.UnaryOperator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;

/**
 * A simpler system that stands in for a user's inside the preconditioner.
 *
 * @param transfer takes the inner unknowns to the user's; its constrained rows are empty
 * @param gradient the inner system's G
 * @param matrix makes the inner matrix from the user's
 * @param scalars a column of ones for each connected piece of the unknowns that are left to classical multigrid
 * @param note what to tell the user
 */
public record Nesting(
        Kind kind,
        CsrMatrix transfer,
        CsrMatrix gradient,
        UnaryOperator<CsrMatrix> matrix,
        CsrMatrix scalars,
        String note) {
    /** Why the user's G is no graph. */
    public enum Kind {
        HIGHER_ORDER("the lowest-order space"),
        HANGING_NODES("the mesh without hanging nodes"),
        SEAMS("the doubled mesh, whose second half of rows and nodes is the first one's image"),
        SCALARS("the block of the edges");

        private final String place;

        Kind(String place) {
            this.place = place;
        }

        /** What messages call the inner system. */
        public String place() {
            return place;
        }
    }

    /** A nesting with no scalars. */
    Nesting(Kind kind, CsrMatrix transfer, CsrMatrix gradient, UnaryOperator<CsrMatrix> matrix, String note) {
        this(kind, transfer, gradient, matrix, new Triplets(transfer.numRows(), 0).toMatrix(), note);
    }

    Nesting withScalars(CsrMatrix pieces) {
        return new Nesting(kind, transfer, gradient, matrix, pieces, note);
    }

    /** The inner matrix is T'AT. An empty column of T becomes a Dirichlet row, so that the numbers in messages hold. */
    static Nesting galerkin(Kind kind, CsrMatrix transfer, CsrMatrix gradient, String note) {
        CsrMatrix columns = transfer.transposed();
        CsrMatrix fixed = CsrMatrix.identity(columns.numRows()).filter((i, j, value) -> columns.rowLength(i) == 0);
        return new Nesting(kind, transfer, gradient, a -> a.galerkin(transfer).plus(1, fixed), note);
    }
}
