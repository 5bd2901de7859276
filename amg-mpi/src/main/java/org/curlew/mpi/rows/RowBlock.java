package org.curlew.mpi.rows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.IdTable;

/**
 * Consecutive rows of a real or complex matrix, with global numbers of 64 bits that count from 0; immutable.
 *
 * @param first the number of the first row
 * @param columns the number of each column of the parts; none twice
 * @param parts the real part, and then any imaginary one
 */
public record RowBlock(long first, long[] columns, List<CsrMatrix> parts) {
    // Numbers are doubled and negated to make further ones.
    private static final long LIMIT = 1L << 61;

    /** Checks the shapes and the numbers. */
    public RowBlock {
        int rows = parts.isEmpty() ? 0 : parts.get(0).numRows();
        if (parts.isEmpty()
                || parts.size() > 2
                || parts.stream().anyMatch(part -> part.numRows() != rows || part.numColumns() != columns.length)) {
            throw new InputException(
                    "a block of rows needs one or two parts of the same shape, and a number for each column");
        }
        if (LongStream.concat(LongStream.of(first), Arrays.stream(columns)).anyMatch(id -> id < 0 || id >= LIMIT)) {
            throw new InputException(
                    "the numbers of rows and columns must be from 0 to 2^61; some from row " + first + " on are not");
        }
        if (IdTable.of(columns).size() < columns.length) {
            throw new InputException(
                    "two columns of a block of rows have the same number; RowBlock.of adds such entries up");
        }
        parts = List.copyOf(parts);
    }

    /**
     * A checked copy of compressed rows, whose columns may be in any order; repeated entries add up.
     *
     * @param values the real parts, and then perhaps the imaginary ones
     */
    public static RowBlock of(long first, int[] rowStarts, long[] columns, double[]... values) {
        var table = new IdTable();
        int[] local = Arrays.stream(columns).mapToInt(table::add).toArray();
        return new RowBlock(
                first,
                table.ids(),
                Arrays.stream(values)
                        .map(part -> CsrMatrix.of(rowStarts.length - 1, table.size(), rowStarts, local, part))
                        .toList());
    }

    /** The number of rows. */
    public int size() {
        return parts.get(0).numRows();
    }
}
