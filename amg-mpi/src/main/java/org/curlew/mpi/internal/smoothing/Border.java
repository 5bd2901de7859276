package org.curlew.mpi.internal.smoothing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.Window;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * The rows that another rank or a later phase writes or reads, with the exchanges on them. They have short vectors of their own, so the serial kernels work on the first phase's block undisturbed.
 */
final class Border {
    /** A on these rows. Only those are filled that the first block alone does not settle. */
    final CsrMatrix matrix;
    /** Their entries in the columns outside that block. */
    final CsrMatrix beyond;
    /** Brings the owners' values. */
    final Halo fromOwners;
    /** The same only for the rows that this rank writes. */
    final Halo toWriters;
    /** For each phase, brings what other ranks wrote in it. */
    final List<Halo> afterPhase;
    /** For each phase, the places here of its block's rows; -1 for one that is not here. */
    final List<int[]> blocks;
    /** Of the rows here, the place in the first block, or -1. */
    final int[] inFirst;
    /** Their place in the own vector, or -1. */
    final int[] inOwn;

    Border(Window window, Phases phases) {
        CsrMatrix a = window.matrix();
        int size = a.numRows();
        int[] first = Indices.positions(phases.block(0), size);
        List<int[]> writers = IntStream.range(0, phases.count())
                .mapToObj(phase -> phases.writers(phases.block(phase)))
                .toList();
        boolean[] written = new boolean[size];
        IntStream.range(0, phases.count())
                .forEach(phase -> Arrays.stream(phases.block(phase)).forEach(row -> written[row] = true));
        boolean[] disturbed = new boolean[size];
        for (int row = 0; row < size; row++) {
            disturbed[row] = first[row] < 0 || !window.owns(row);
            for (int phase = 1; phase < writers.size(); phase++) {
                disturbed[row] |= writers.get(phase)[row] >= 0;
            }
        }
        boolean[] filled = phases.reaching(Indices.where(size, row -> written[row] || window.owns(row)), disturbed);
        var read = new BitSet();
        for (int row : Indices.where(filled)) {
            read.set(row);
            for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
                read.set(a.column(k));
            }
        }
        // Round-off may leave an entry without its mirror image, so the others say what they read.
        int[] readers = phases.writers(read.stream().toArray());
        int[] rows =
                Indices.where(size, row -> read.get(row) || (readers[row] >= 0 && (written[row] || window.owns(row))));
        int[] places = Indices.positions(rows, size);
        long[] names = Indices.pick(window.names(), rows);
        matrix = a.select(Arrays.stream(rows).map(row -> filled[row] ? row : -1).toArray(), rows);
        inFirst = Indices.pick(first, rows);
        inOwn = Arrays.stream(rows)
                .map(row -> window.owns(row) ? Names.place(window.names()[row]) : -1)
                .toArray();
        beyond = matrix.filter((i, j, value) -> inFirst[j] < 0);
        blocks = IntStream.range(0, phases.count())
                .mapToObj(phase -> Indices.pick(places, phases.block(phase)))
                .toList();
        int rank = window.ranks().rank();
        Function<IntUnaryOperator, Halo> from = source -> new Halo(
                window.ranks(),
                rows.length,
                k -> source.applyAsInt(k) == rank ? -1 : source.applyAsInt(k),
                k -> names[k],
                names);
        fromOwners = from.apply(k -> Names.owner(names[k]));
        toWriters = from.apply(k -> written[rows[k]] ? Names.owner(names[k]) : -1);
        afterPhase = writers.stream()
                .map(writer -> from.apply(k -> read.get(rows[k]) ? writer[rows[k]] : -1))
                .toList();
    }
}
