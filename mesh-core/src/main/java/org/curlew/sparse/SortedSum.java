package org.curlew.sparse;

import org.curlew.sparse.indices.Indices;

/** A + factor B, by merging sorted rows. */
final class SortedSum {
    private SortedSum() {}

    static CsrMatrix of(CsrMatrix a, double factor, CsrMatrix b) {
        CsrOperations.requireFit(a.numRows() == b.numRows() && a.numColumns() == b.numColumns(), "add", a, b);
        if (a.hasPatternOf(b)) {
            double[] values = new double[a.entryCount()];
            Ranges.over(values.length).forEach((from, to) -> {
                for (int k = from; k < to; k++) {
                    values[k] = a.value(k) + factor * b.value(k);
                }
            });
            return a.withValues(values);
        }
        int[] starts = new int[a.numRows() + 1];
        Ranges rows = Ranges.over(a.numRows());
        rows.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                starts[i + 1] = a.rowLength(i) + b.rowLength(i) - shared(a, b, i);
            }
        });
        Indices.accumulate(starts);
        int[] columns = new int[starts[a.numRows()]];
        double[] values = new double[columns.length];
        rows.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                int p = a.rowStart(i);
                int q = b.rowStart(i);
                for (int k = starts[i]; k < starts[i + 1]; k++) {
                    int inA = p < a.rowEnd(i) ? a.column(p) : Integer.MAX_VALUE;
                    int inB = q < b.rowEnd(i) ? b.column(q) : Integer.MAX_VALUE;
                    columns[k] = Math.min(inA, inB);
                    values[k] = (inA <= inB ? a.value(p++) : 0) + (inB <= inA ? factor * b.value(q++) : 0);
                }
            }
        });
        return CsrMatrix.wrap(a.numRows(), a.numColumns(), starts, columns, values);
    }

    private static int shared(CsrMatrix a, CsrMatrix b, int row) {
        int count = 0;
        for (int p = a.rowStart(row), q = b.rowStart(row); p < a.rowEnd(row) && q < b.rowEnd(row); ) {
            int lead = a.column(p) - b.column(q);
            int inA = (lead - 1) >>> 31;
            int inB = (-lead - 1) >>> 31;
            count += inA & inB;
            p += inA;
            q += inB;
        }
        return count;
    }
}
