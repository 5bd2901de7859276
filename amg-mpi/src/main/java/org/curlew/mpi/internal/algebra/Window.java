package org.curlew.mpi.internal.algebra;

import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * What a rank sees of a symmetric matrix: its own rows, and some beside them, in any order.
 *
 * @param matrix square; a row that the rank neither owns nor smooths may be incomplete
 * @param names of each row
 */
public record Window(Communicator ranks, CsrMatrix matrix, long[] names) {
    public boolean owns(int row) {
        return Names.owner(names[row]) == ranks.rank();
    }

    /** A row's place in this rank's vector, or -1. */
    public int place(int row) {
        return owns(row) ? Names.place(names[row]) : -1;
    }

    /** The row at each place of that vector. */
    public int[] ownRows() {
        int[] rows = Indices.where(names.length, this::owns);
        return Indices.pick(rows, Indices.positions(Names.places(names, rows), rows.length));
    }
}
