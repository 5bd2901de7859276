package org.curlew.sparse;

import java.util.Arrays;

/**
 * A matrix with at most one entry in each row, by which a product needs no inner loop.
 *
 * @param targets each row's column; for an empty row, the one after the last
 * @param weights each row's entry
 */
record Summation(int[] targets, double[] weights) {
    /** Summations that add up to a matrix: the first entry of each row, the second, and so on. */
    static Summation[] termsOf(CsrMatrix matrix, int count, int firstColumn, int noColumn) {
        Summation[] terms = new Summation[count];
        Arrays.setAll(terms, k -> term(matrix, k, firstColumn, noColumn));
        return terms;
    }

    static int longestRow(CsrMatrix matrix) {
        int longest = 0;
        for (int i = 0; i < matrix.numRows(); i++) {
            longest = Math.max(longest, matrix.rowLength(i));
        }
        return longest;
    }

    private static Summation term(CsrMatrix matrix, int place, int firstColumn, int noColumn) {
        var term = new Summation(new int[matrix.numRows()], new double[matrix.numRows()]);
        Ranges.over(matrix.numRows()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                int k = matrix.rowStart(i) + place;
                boolean stored = k < matrix.rowEnd(i);
                term.targets[i] = stored ? firstColumn + matrix.column(k) : noColumn;
                term.weights[i] = stored ? matrix.value(k) : 0;
            }
        });
        return term;
    }
}
