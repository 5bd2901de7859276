package org.curlew.problems.shares;

import java.util.ArrayList;
import java.util.List;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Tabulate;

/** Collects a rank's entries before the number of their columns is known. */
final class RowEntries {
    private static final long FREE_ROWS = 1 << 20;
    private static final long ROWS_PER_VALUE = 16;

    private final long first;
    private final List<Chunks> parts = List.of(new Chunks(), new Chunks());

    RowEntries(long first) {
        this.first = first;
    }

    /** Adds to the real part (0) or the imaginary one (1). */
    void add(int part, long row, int column, double value) {
        parts.get(part).add((int) (row - first), column, value);
    }

    /** Memory must follow what a file holds, and not what it declares. */
    long believableRows() {
        return FREE_ROWS + ROWS_PER_VALUE * parts.get(0).size;
    }

    List<CsrMatrix> toMatrices(int rows, int columns) {
        return parts.stream()
                .limit(parts.get(1).size == 0 ? 1 : 2)
                .map(part -> part.toMatrix(rows, columns))
                .toList();
    }

    /** Short arrays, so that growing copies nothing. */
    private static final class Chunks {
        private static final int LENGTH = 1 << 14;

        private final List<int[]> places = new ArrayList<>();
        private final List<double[]> values = new ArrayList<>();
        private int size;

        void add(int row, int column, double value) {
            if (size % LENGTH == 0) {
                places.add(new int[2 * LENGTH]);
                values.add(new double[LENGTH]);
            }
            places.get(size / LENGTH)[2 * (size % LENGTH)] = row;
            places.get(size / LENGTH)[2 * (size % LENGTH) + 1] = column;
            values.get(size / LENGTH)[size % LENGTH] = value;
            size = Math.incrementExact(size);
        }

        CsrMatrix toMatrix(int rows, int columns) {
            Groups byRow = Groups.byLabel(Tabulate.ints(size, k -> places.get(k / LENGTH)[2 * (k % LENGTH)]), rows);
            return CsrMatrix.fromRows(rows, columns, (i, row) -> {
                for (int m = byRow.start(i); m < byRow.end(i); m++) {
                    int k = byRow.member(m);
                    row.add(places.get(k / LENGTH)[2 * (k % LENGTH) + 1], values.get(k / LENGTH)[k % LENGTH]);
                }
            });
        }
    }
}
