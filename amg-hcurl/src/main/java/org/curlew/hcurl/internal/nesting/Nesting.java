package org.curlew.hcurl.internal.nesting;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * A simpler system that stands in for a user's inside the preconditioner.
 *
 * @param transfer takes the inner unknowns to the user's; its constrained rows are empty
 * @param gradient the inner system's G
 * @param matrix makes the inner matrix from the user's
 * @param scalars the unknowns that are left to classical multigrid, or at a seam to an exact solve
 * @param gauges fields beside G's that may be null: constants on those unknowns, and potentials less the gradients that they repeat
 */
public record Nesting(
        Kind kind,
        CsrMatrix transfer,
        CsrMatrix gradient,
        UnaryOperator<CsrMatrix> matrix,
        int[] scalars,
        CsrMatrix gauges,
        String note) {
    /** Why the user's G is no graph. */
    public enum Kind {
        HIGHER_ORDER("the lowest-order space"),
        HANGING_NODES("the mesh without hanging nodes"),
        SEAMS("the doubled mesh, whose second half of rows and nodes is the first one's image"),
        SCALARS("the block of the edges"),
        POTENTIALS("the block of the edges");

        private final String place;

        Kind(String place) {
            this.place = place;
        }

        /** Whether the inner unknowns are some of the user's. */
        public boolean keepsEdges() {
            return this == SCALARS || this == POTENTIALS;
        }

        /** What messages call the inner system. */
        public String place() {
            return place;
        }
    }

    /** A nesting with no scalars. */
    Nesting(Kind kind, CsrMatrix transfer, CsrMatrix gradient, UnaryOperator<CsrMatrix> matrix, String note) {
        this(kind, transfer, gradient, matrix, new int[0], new Triplets(transfer.numRows(), 0).toMatrix(), note);
    }

    /** The inner matrix is the block of the edges. The scalars become Dirichlet rows, so that the numbers in messages hold. */
    static Nesting ofEdges(Kind kind, GradientRows rows, int[] scalars, CsrMatrix gauges, String note) {
        int size = rows.g.numRows();
        int[] place = Indices.positions(scalars, size);
        IntPredicate kept = i -> place[i] < 0 && rows.roles.isFree(i);
        CsrMatrix gradient = rows.g.filter((i, j, value) -> place[i] < 0);
        CsrMatrix fixed = CsrMatrix.identity(size).filter((i, j, value) -> !kept.test(i));
        return new Nesting(
                kind,
                CsrMatrix.identity(size).filter((i, j, value) -> kept.test(i)),
                // In one layer of cells between walls, G's only columns are the scalars'.
                gradient.entryCount() == 0 && rows.g.entryCount() > 0 ? gradient.selectColumns(new int[0]) : gradient,
                a -> a.filter((i, j, value) -> kept.test(i) && kept.test(j)).plus(1, fixed),
                scalars,
                gauges,
                note);
    }

    /** Takes arrays with a value for each lowest-order edge to the inner system's. Hanging nodes leave none. */
    public double[][] onInnerEdges(double[][] arrays) {
        int size = gradient.numRows();
        int period = kind == Kind.SEAMS ? size / 2 : size;
        return kind == Kind.HANGING_NODES
                ? new double[0][]
                : Arrays.stream(arrays)
                        .map(values -> Tabulate.doubles(size, i -> i % period < values.length ? values[i % period] : 0))
                        .toArray(double[][]::new);
    }

    /** The digits of the inner matrix. In a nodal basis of high degree, each of its entries is what is left of far larger terms. */
    public Precision precisionInside(CsrMatrix a, Precision outside) {
        if (kind != Kind.HIGHER_ORDER || transfer.entryCount() <= transfer.numColumns()) {
            return outside;
        }
        CsrMatrix.EntryFunction size = (i, j, value) -> Math.abs(value);
        double[] net = Energies.shares(a, transfer, a.diagonal());
        double[] gross = Energies.shares(a.map(size), transfer.map(size), a.diagonal());
        return outside.afterCancelling(net, gross);
    }

    /** The inner matrix is T'AT. An empty column of T becomes a Dirichlet row, so that the numbers in messages hold. */
    static Nesting galerkin(Kind kind, CsrMatrix transfer, CsrMatrix gradient, String note) {
        CsrMatrix columns = transfer.transposed();
        CsrMatrix fixed = CsrMatrix.identity(columns.numRows()).filter((i, j, value) -> columns.rowLength(i) == 0);
        return new Nesting(kind, transfer, gradient, a -> a.galerkin(transfer).plus(1, fixed), note);
    }
}
