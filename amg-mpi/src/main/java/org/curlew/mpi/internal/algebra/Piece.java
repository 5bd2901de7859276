package org.curlew.mpi.internal.algebra;

import java.util.Arrays;
import java.util.List;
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
        int[] kept = Indices.where(Marks.addColumns(new boolean[columns.length], terms, rows));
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
        int[] targets = pieces.stream()
                .flatMapToInt(piece -> Arrays.stream(piece.targets))
                .toArray();
        int[] firsts = new int[pieces.size() + 1];
        int[] sources = new int[targets.length];
        for (int p = 0; p < pieces.size(); p++) {
            firsts[p + 1] = firsts[p] + pieces.get(p).targets.length;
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

    private int[] rowsInUse() {
        return Indices.where(targets.length, i -> targets[i] >= 0);
    }

    private int entryCount() {
        return Arrays.stream(rowsInUse()).map(terms::rowLength).sum();
    }

    private int[] numbers(int rank, int ownColumns, IdTable ghosts) {
        boolean[] used = Marks.addColumns(new boolean[columns.length], terms, rowsInUse());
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
