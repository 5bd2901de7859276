package org.curlew.mpi.internal.algebra;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.sharing.Once;

/**
 * A rank's rows of a matrix. Its columns are this rank's entries of a vector, and then the <i>ghosts</i>: those of other ranks that the rows read. All ranks must make the same calls.
 */
public final class SharedMatrix {
    private final Communicator ranks;
    private final CsrMatrix local;
    private final long[] ghosts;
    private final Supplier<Halo> halo;

    private SharedMatrix(Communicator ranks, CsrMatrix local, long[] ghosts) {
        this.ranks = ranks;
        this.local = local;
        this.ghosts = ghosts;
        halo = new Once<>(() -> Names.halo(ranks, ghosts, Lanes.ONE));
    }

    /** This rank's rows, with a {@linkplain Names name} for each column. Columns with one name add up, and those with none are dropped. */
    public static SharedMatrix of(Communicator ranks, CsrMatrix rows, long[] columns, int ownColumns) {
        var own = new Piece(rows, columns, Indices.identity(rows.numRows()));
        return sum(ranks, Stream.of(own), rows.numRows(), ownColumns);
    }

    /** The sum of all ranks' terms, each of which goes to a row and a column. */
    public static SharedMatrix of(Communicator ranks, CsrMatrix terms, Move rows, Move columns) {
        long[] names = rows.names();
        int[] staying =
                Tabulate.ints(terms.numRows(), i -> Names.owner(names[i]) == ranks.rank() ? Names.place(names[i]) : -1);
        var own = new Piece(terms, columns.names(), staying);
        Message[] come = ranks.mail(
                ranks.byRank(
                        staying.length, i -> staying[i] >= 0 || terms.rowLength(i) == 0 ? -1 : Names.owner(names[i])),
                some -> own.message(some, Names.places(names, some)));
        return sum(ranks, Stream.concat(Stream.of(own), Piece.in(come)), rows.size(), columns.size());
    }

    private static SharedMatrix sum(
            Communicator ranks, Stream<Piece> pieces, int rows, int ownColumns, long... firstGhosts) {
        IdTable ghosts = IdTable.of(firstGhosts);
        CsrMatrix local = Piece.sum(pieces.toList(), rows, ranks.rank(), ownColumns, ghosts);
        return new SharedMatrix(ranks, local, ghosts.ids());
    }

    public Communicator ranks() {
        return ranks;
    }

    /** The rows, over the own columns and the ghosts. */
    public CsrMatrix local() {
        return local;
    }

    public int rows() {
        return local.numRows();
    }

    public int ownColumns() {
        return local.numColumns() - ghosts.length;
    }

    /** The name of each column of {@link #local()}. */
    public Move columns() {
        long[] names = Names.own(ranks, local.numColumns());
        System.arraycopy(ghosts, 0, names, ownColumns(), ghosts.length);
        return new Move(names, ownColumns());
    }

    /** The entries in the own columns. */
    public CsrMatrix ownBlock() {
        return ghosts.length == 0 ? local : local.selectColumns(Indices.identity(ownColumns()));
    }

    /** The same columns with other entries, or other rows. */
    public SharedMatrix with(CsrMatrix entries) {
        return new SharedMatrix(ranks, entries, ghosts);
    }

    public SharedMatrix map(CsrMatrix.EntryFunction function) {
        return with(local.map(function));
    }

    public SharedMatrix filter(CsrMatrix.EntryTest test) {
        return with(local.filter(test));
    }

    /** The matrix with its rows and its own columns elsewhere. */
    public SharedMatrix moved(Move rows, Move columns) {
        return of(ranks, local, rows, new Move(onColumns(columns.names()), columns.size()));
    }

    public SharedMatrix withColumnsMoved(Move columns) {
        return of(ranks, local, onColumns(columns.names()), columns.size());
    }

    /** The matrix with only some of each rank's columns. */
    public SharedMatrix keepingColumns(IntPredicate chosen) {
        return withColumnsMoved(Move.keeping(ranks, ownColumns(), chosen));
    }

    public SharedMatrix withoutEmptyColumns() {
        double[] counts = columnCounts();
        return keepingColumns(j -> counts[j] > 0);
    }

    /** On each rank, the other's own columns follow this one's. */
    public SharedMatrix beside(SharedMatrix other) {
        long[] later = other.onColumns(LongStream.of(Names.own(ranks, other.ownColumns()))
                .map(name -> name + ownColumns())
                .toArray());
        return of(
                ranks,
                local.beside(other.local),
                LongStream.concat(LongStream.of(columns().names()), LongStream.of(later))
                        .toArray(),
                ownColumns() + other.ownColumns());
    }

    public SharedMatrix plus(double factor, SharedMatrix other) {
        return sum(
                ranks,
                Stream.of(piece(), other.map((i, j, value) -> factor * value).piece()),
                rows(),
                ownColumns());
    }

    public SharedMatrix plusDiagonal(IntToDoubleFunction entry) {
        CsrMatrix added = CsrMatrix.fromRows(rows(), local.numColumns(), (i, row) -> row.add(i, entry.applyAsDouble(i)))
                .withoutZeros();
        return added.entryCount() == 0 ? this : with(local.plus(1, added));
    }

    public SharedMatrix withDiagonalRaised(double share) {
        return with(local.withDiagonalRaised(share));
    }

    /** The mean with the transpose, since two ranks add up an entry and its mirror image in different orders. */
    public SharedMatrix symmetricPart() {
        SharedMatrix half = map((i, j, value) -> value / 2);
        return half.plus(1, half.transposed());
    }

    public SharedMatrix transposed() {
        return of(ranks, local.transposed(), columns(), Move.none(ranks, rows()));
    }

    public SharedMatrix times(SharedMatrix other) {
        SharedMatrix read = other.withRows(ghosts, new long[0]);
        return read.with(local.times(read.local));
    }

    /** P'AP, which is symmetric only up to rounding. */
    public SharedMatrix galerkin(SharedMatrix p) {
        return p.transposedTimes(times(p));
    }

    public SharedMatrix transposedTimes(SharedMatrix other) {
        return of(ranks, local.transposed().times(other.local), columns(), other.columns());
    }

    /** This square matrix, with the rows of the other's ghosts too. The other's columns keep their numbers. */
    public Window windowFor(SharedMatrix other) {
        SharedMatrix wide = withRows(other.ghosts, other.ghosts);
        int[] rows = Indices.positions(Indices.identity(wide.rows()), wide.local.numColumns());
        return new Window(
                ranks,
                wide.local.select(rows, Indices.identity(rows.length)),
                wide.columns().names());
    }

    /** From a value for each own column, one for each column. */
    public double[] onColumns(double[] own) {
        double[] fetched = new double[ghosts.length];
        halo.get().fetch(own, fetched);
        double[] all = Arrays.copyOf(own, local.numColumns());
        System.arraycopy(fetched, 0, all, own.length, fetched.length);
        return all;
    }

    public long[] onColumns(long[] own) {
        long[] fetched = new long[ghosts.length];
        halo.get().fetch(own, fetched);
        long[] all = Arrays.copyOf(own, local.numColumns());
        System.arraycopy(fetched, 0, all, own.length, fetched.length);
        return all;
    }

    public double[] times(double[] x) {
        return local.times(onColumns(x));
    }

    /** Those of the own columns, over all ranks. */
    public double[] columnSums() {
        double[] sums = new double[local.numColumns()];
        for (int k = 0; k < local.entryCount(); k++) {
            sums[local.column(k)] += local.value(k);
        }
        double[] own = Arrays.copyOf(sums, ownColumns());
        halo.get().addBack(Arrays.copyOfRange(sums, own.length, sums.length), own);
        return own;
    }

    public double[] columnCounts() {
        return map((i, j, value) -> 1).columnSums();
    }

    /** For each own column of P, the size of the terms that cancel on the diagonal of P'AP. */
    public double[] galerkinScales(SharedMatrix p) {
        double[] diagonal = local.diagonal();
        return p.map((i, j, value) -> value * value * diagonal[i]).columnSums();
    }

    /** M B M', for one thread. */
    public ApproximateInverse around(ApproximateInverse inverse) {
        return new Transfer(this, Lanes.ONE).around(inverse);
    }

    /** Ties the ghosts to their vector. */
    Halo halo(Lanes lanes) {
        return lanes == Lanes.ONE ? halo.get() : Names.halo(ranks, ghosts, lanes);
    }

    /** The own rows, and then some of other ranks. The ghosts begin with the given ones. */
    private SharedMatrix withRows(long[] names, long[] firstGhosts) {
        Piece own = piece();
        Message[] asked = ranks.mail(
                ranks.byRank(names.length, k -> Names.owner(names[k])),
                some -> new Message().put(Names.places(names, some)).put(Tabulate.ints(some, k -> rows() + k)));
        Message[] come =
                ranks.mail(q -> asked[q].isEmpty() ? new Message() : own.message(asked[q].ints(), asked[q].ints()));
        return sum(
                ranks, Stream.concat(Stream.of(own), Piece.in(come)), rows() + names.length, ownColumns(), firstGhosts);
    }

    private Piece piece() {
        return new Piece(local, columns().names(), Indices.identity(rows()));
    }
}
