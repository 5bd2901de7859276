package org.curlew.mpi.internal.input;

import java.util.BitSet;
import java.util.List;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.gamg.ranks.Rows;
import org.curlew.io.InputException;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.Spans;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/** The rows of A that a rank was given, sorted into free and constrained ones. */
public final class CheckedRows implements Rows {
    public final RowBlock a;
    public final Spans spans;
    public final RowRoles roles;
    /** For each part of A, the sign with which it enters the definite matrix. */
    public final double[] signs;

    final Halo columns;
    final int[] diagonalColumns;
    private final Communicator communicator;

    /** With {@code mayVanish}, a row may be zero, as that of a gradient is where there is no mass. */
    public CheckedRows(Communicator communicator, RowBlock given, boolean mayVanish) {
        this.communicator = communicator;
        a = withCommonParts(given);
        spans = Spans.of(communicator, a.first(), a.size(), "rows");
        diagonalColumns = communicator.agreed(this::findDiagonal);
        columns = spans.halo(communicator, a.columns());
        var candidates = new BitSet();
        candidates.set(0, mayVanish ? a.size() : 0);
        roles = RowRoles.of(a.parts(), this, candidates);
        signs = a.parts().size() == 1
                ? new double[] {1}
                : a.parts().stream().mapToDouble(roles::signOf).toArray();
    }

    /** Refuses another matrix of which this rank has other rows. */
    public void requireSameRows(RowBlock other, String name) {
        if (other.size() != a.size() || (other.first() != a.first() && a.size() > 0)) {
            throw new InputException("a rank has " + a.size() + " rows of A from " + a.first() + " on, but "
                    + other.size() + " of " + name + " from " + other.first() + " on; give it the same rows of both");
        }
    }

    /** The real part alone, or the sum of both parts under their {@link #signs}. */
    public static CsrMatrix definite(List<CsrMatrix> parts, double[] signs) {
        return parts.size() == 1
                ? parts.get(0)
                : parts.get(0).map((i, j, value) -> signs[0] * value).plus(signs[1], parts.get(1));
    }

    @Override
    public Communicator ranks() {
        return communicator;
    }

    @Override
    public long first() {
        return a.first();
    }

    @Override
    public long columnNumber(int column) {
        return a.columns()[column];
    }

    @Override
    public int diagonalColumn(int row) {
        return diagonalColumns[row];
    }

    @Override
    public double[] onColumns(double[] ofRows) {
        double[] values = new double[a.columns().length];
        columns.fetch(ofRows, values);
        return values;
    }

    private RowBlock withCommonParts(RowBlock given) {
        CsrMatrix real = given.parts().get(0);
        CsrMatrix imaginary = given.parts().size() == 2
                ? given.parts().get(1).withoutZeros()
                : new Triplets(real.numRows(), real.numColumns()).toMatrix();
        List<CsrMatrix> parts = communicator.any(imaginary.entryCount() > 0) ? List.of(real, imaginary) : List.of(real);
        return parts.size() == 1 && given.parts().size() == 1
                ? given
                : new RowBlock(given.first(), given.columns(), parts);
    }

    private int[] findDiagonal() {
        int[] found = Indices.filled(a.size(), -1);
        for (int column = 0; column < a.columns().length; column++) {
            int holder = spans.holder(a.columns()[column]);
            if (holder < 0) {
                throw new InputException(
                        "A has a column " + (a.columns()[column] + 1)
                                + ", but no rank has such a row; A must be square, so check that A and G have not been swapped");
            } else if (holder == communicator.rank()) {
                found[(int) (a.columns()[column] - a.first())] = column;
            }
        }
        return found;
    }
}
