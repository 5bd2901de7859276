package org.curlew.gamg.arithmetic;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** The diagonal of G'AG, without the rest of it. */
public final class Energies {
    private Energies() {}

    /** For each row g of some fields, g'Ag. */
    public static double[] of(CsrMatrix a, CsrMatrix fields) {
        double[] energies = new double[fields.numRows()];
        Ranges.over(energies.length).forEachWithScratch(() -> {
            double[] field = new double[a.numRows()];
            return (from, to) -> {
                for (int row = from; row < to; row++) {
                    fields.addRowTo(row, 1, field);
                    for (int k = fields.rowStart(row); k < fields.rowEnd(row); k++) {
                        energies[row] += fields.value(k) * a.rowTimes(fields.column(k), field);
                    }
                    fields.addRowTo(row, -1, field);
                }
            };
        });
        return energies;
    }

    /** The same for a diagonal matrix. */
    public static double[] of(double[] diagonal, CsrMatrix fields) {
        double[] energies = new double[fields.numRows()];
        Ranges.over(energies.length).forEach((from, to) -> {
            for (int row = from; row < to; row++) {
                for (int k = fields.rowStart(row); k < fields.rowEnd(row); k++) {
                    energies[row] += fields.value(k) * fields.value(k) * diagonal[fields.column(k)];
                }
            }
        });
        return energies;
    }

    /** For each column g, g'Ag over what the given diagonal alone would give it. */
    public static double[] shares(CsrMatrix a, CsrMatrix g, double[] diagonal) {
        CsrMatrix fields = g.transposed();
        double[] shares = of(a, fields);
        double[] sizes = of(diagonal, fields);
        Arrays.setAll(shares, k -> shares[k] == 0 ? 0 : shares[k] / sizes[k]);
        return shares;
    }
}
