package org.curlew.mpi.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.curlew.mpi.internal.algebra.Marks;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.Window;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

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
        List<int[]> writers = phases.blocks().stream().map(phases::writers).toList();
        boolean[] written =
                Marks.at(phases.blocks().stream().flatMapToInt(Arrays::stream).toArray(), size);
        boolean[] disturbed = new boolean[size];
        for (int row = 0; row < size; row++) {
            disturbed[row] = first[row] < 0 || !window.owns(row);
            for (int phase = 1; phase < writers.size(); phase++) {
                disturbed[row] |= writers.get(phase)[row] >= 0;
            }
        }
        boolean[] filled = phases.reaching(Indices.where(size, row -> written[row] || window.owns(row)), disturbed);
        boolean[] read = Marks.addColumns(filled.clone(), a, Indices.where(filled));
        // Round-off may leave an entry without its mirror image, so the others say what they read.
        int[] readers = phases.writers(Indices.where(read));
        int[] rows = Indices.where(size, row -> read[row] || (readers[row] >= 0 && (written[row] || window.owns(row))));
        int[] places = Indices.positions(rows, size);
        long[] names = Indices.pick(window.names(), rows);
        matrix = a.select(Tabulate.ints(rows, row -> filled[row] ? row : -1), rows);
        inFirst = Indices.pick(first, rows);
        inOwn = Tabulate.ints(rows, window::place);
        beyond = matrix.filter((i, j, value) -> inFirst[j] < 0);
        blocks = phases.blocks().stream()
                .map(block -> Indices.pick(places, block))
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
                .map(writer -> from.apply(k -> read[rows[k]] ? writer[rows[k]] : -1))
                .toList();
    }
}
