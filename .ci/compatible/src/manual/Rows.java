package manual;

import java.util.stream.IntStream;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.CsrMatrix;

/** Consecutive rows of a matrix, as a rank hands them over. */
final class Rows {
    final int[] starts;
    final long[] columns;
    final double[] values;
    private final int first;

    Rows(CsrMatrix matrix, int first, int end) {
        this.first = first;
        int from = matrix.rowStart(first);
        int to = matrix.rowEnd(end - 1);
        starts = IntStream.rangeClosed(first, end)
                .map(row -> (row < end ? matrix.rowStart(row) : to) - from)
                .toArray();
        columns = IntStream.range(from, to).mapToLong(matrix::column).toArray();
        values = IntStream.range(from, to).mapToDouble(matrix::value).toArray();
    }

    RowBlock block() {
        return RowBlock.of(first, starts, columns, values);
    }
}
