package org.curlew.gamg.ranks;

/** Where a rank's rows of a square matrix lie in the whole. Its own part numbers the columns as it likes. */
public interface Rows {
    /** All rows, on one rank. */
    Rows WHOLE = new Rows() {
        @Override
        public Collective ranks() {
            return Collective.ALONE;
        }

        @Override
        public long first() {
            return 0;
        }

        @Override
        public long columnNumber(int column) {
            return column;
        }

        @Override
        public int diagonalColumn(int row) {
            return row;
        }

        @Override
        public double[] onColumns(double[] ofRows) {
            return ofRows;
        }
    };

    Collective ranks();

    /** The number of this rank's first row. The others follow it. */
    long first();

    /** A column's number in the whole matrix. */
    long columnNumber(int column);

    /** The column that holds a row's diagonal entry, or -1. */
    int diagonalColumn(int row);

    /** The halo exchange: from a value for each own row, one for each column. The result may be the array itself. */
    double[] onColumns(double[] ofRows);
}
