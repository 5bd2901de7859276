package org.curlew.sparse;

import java.util.Iterator;
import java.util.NoSuchElementException;
import no.uib.cipr.matrix.MatrixEntry;

/** Shows MTJ the stored entries alone; its default iterator would visit every zero. */
final class StoredEntries implements Iterator<MatrixEntry> {
    private final CsrMatrix matrix;
    private int row;
    private int position;

    private record Entry(int row, int column, double get) implements MatrixEntry {
        @Override
        public void set(double value) {
            throw new UnsupportedOperationException("a CsrMatrix is immutable; use map or filter to get a new one");
        }
    }

    StoredEntries(CsrMatrix matrix) {
        this.matrix = matrix;
    }

    @Override
    public boolean hasNext() {
        return position < matrix.entryCount();
    }

    @Override
    public MatrixEntry next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        while (position >= matrix.rowEnd(row)) {
            row++;
        }
        var entry = new Entry(row, matrix.column(position), matrix.value(position));
        position++;
        return entry;
    }
}
