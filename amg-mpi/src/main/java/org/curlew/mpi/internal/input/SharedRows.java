package org.curlew.mpi.internal.input;

import org.curlew.gamg.ranks.Rows;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;

/**
 * The rows of A that a rank was given.
 *
 * @param columns the number of each column in the whole matrix
 * @param halo ties the columns to the ranks that were given their rows
 */
record SharedRows(Communicator ranks, long first, long[] columns, int[] diagonalColumns, Halo halo) implements Rows {
    @Override
    public long columnNumber(int column) {
        return columns[column];
    }

    @Override
    public int diagonalColumn(int row) {
        return diagonalColumns[row];
    }

    @Override
    public double[] onColumns(double[] ofRows) {
        double[] values = new double[columns.length];
        halo.fetch(ofRows, values);
        return values;
    }
}
