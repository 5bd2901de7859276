package org.curlew.mpi.internal.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/**
 * Some terms of a rank's rows.
 *
 * @param columns the name of each column; terms in one without are left out
 * @param targets the row that each belongs to, or -1
 */
record Piece(CsrMatrix terms, long[] columns, int[] targets) {
    /** Some of these rows with only their own columns, for another rank. */
    Message message(int[] rows, int[] theirTargets) {
        var used = new BitSet();
        for (int i : rows) {
            for (int k = terms.rowStart(i); k < terms.rowEnd(i); k++) {
                used.set(terms.column(k));
            }
        }
        int[] kept = used.stream().toArray();
        return new Message()
                .put(terms.select(rows, kept))
                .put(Indices.pick(columns, kept))
                .put(theirTargets);
    }

    static Stream<Piece> in(Message[] messages) {
        return Stream.of(messages)
                .filter(message -> !message.isEmpty())
                .map(message -> new Piece(message.matrix(), message.longs(), message.ints()));
    }

    /** The sum of some pieces. The names of other ranks' columns are added to the table, and their numbers follow the own. */
    static CsrMatrix sum(List<Piece> pieces, int rows, int rank, int ownColumns, IdTable ghosts) {
        int[][] numbers = pieces.stream()
                .map(piece -> piece.numbers(rank, ownColumns, ghosts))
                .toArray(int[][]::new);
        int[] firsts = IntStream.concat(IntStream.of(0), pieces.stream().mapToInt(piece -> piece.targets.length))
                .toArray();
        Indices.accumulate(firsts);
        int[] targets = new int[firsts[pieces.size()]];
        int[] sources = new int[targets.length];
        for (int p = 0; p < pieces.size(); p++) {
            System.arraycopy(pieces.get(p).targets, 0, targets, firsts[p], firsts[p + 1] - firsts[p]);
            Arrays.fill(sources, firsts[p], firsts[p + 1], p);
        }
        Groups byRow = Groups.byLabel(targets, rows);
        var sum = new RowSums(rows, pieces.stream().mapToInt(Piece::entryCount).sum());
        for (int i = 0; i < rows; i++) {
            for (int m = byRow.start(i); m < byRow.end(i); m++) {
                int p = sources[byRow.member(m)];
                sum.add(pieces.get(p).terms, byRow.member(m) - firsts[p], numbers[p]);
            }
            sum.end(i);
        }
        return sum.toMatrix(ownColumns + ghosts.size());
    }

    private int entryCount() {
        int count = 0;
        for (int i = 0; i < targets.length; i++) {
            count += targets[i] < 0 ? 0 : terms.rowLength(i);
        }
        return count;
    }

    private int[] numbers(int rank, int ownColumns, IdTable ghosts) {
        boolean[] used = new boolean[columns.length];
        for (int i = 0; i < targets.length; i++) {
            for (int k = terms.rowStart(i), end = targets[i] < 0 ? k : terms.rowEnd(i); k < end; k++) {
                used[terms.column(k)] = true;
            }
        }
        int[] number = new int[columns.length];
        for (int j = 0; j < number.length; j++) {
            long name = columns[j];
            number[j] = name < 0 || !used[j]
                    ? -1
                    : Names.owner(name) == rank ? Names.place(name) : ownColumns + ghosts.add(name);
        }
        return number;
    }
}
