package org.curlew.gamg.arithmetic;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** The diagonal of G'AG, without the rest of it. */
public final class Energies {
    private Energies() {}

    /** For each column g, g'Ag over what the given diagonal alone would give it. */
    public static double[] shares(CsrMatrix a, CsrMatrix g, double[] diagonal) {
        CsrMatrix columns = g.transposed();
        double[] shares = new double[columns.numRows()];
        Ranges.over(shares.length).forEachWithScratch(() -> {
            double[] field = new double[a.numRows()];
            return (from, to) -> {
                for (int column = from; column < to; column++) {
                    columns.addRowTo(column, 1, field);
                    double energy = 0;
                    double size = 0;
                    for (int k = columns.rowStart(column); k < columns.rowEnd(column); k++) {
                        energy += columns.value(k) * a.rowTimes(columns.column(k), field);
                        size += columns.value(k) * columns.value(k) * diagonal[columns.column(k)];
                    }
                    shares[column] = energy == 0 ? 0 : energy / size;
                    columns.addRowTo(column, -1, field);
                }
            };
        });
        return shares;
    }
}
