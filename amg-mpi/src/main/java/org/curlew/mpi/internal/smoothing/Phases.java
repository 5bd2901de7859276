package org.curlew.mpi.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.mpi.internal.algebra.Marks;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.Window;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * When each patch of rows is smoothed. No two ranks write coupled rows in one phase, so the whole is one true multiplicative sweep. The first phase has all patches that meet no lower rank's, which is most; each further one has those that meet none that is left.
 */
public final class Phases {
    private static final long NOBODY = Long.MAX_VALUE;

    private final Window window;

    private final Halo halo;
    private final int[] ofPatches;
    private final List<int[]> blocks = new ArrayList<>();

    /** Each row of {@code patches} lists one of this rank's patches, whose rows the window holds whole. */
    Phases(Window window, CsrMatrix patches) {
        this.window = window;
        long[] names = window.names();
        int[] ownRows = window.ownRows();
        halo = new Halo(
                window.ranks(),
                names.length,
                row -> window.owns(row) ? -1 : Names.owner(names[row]),
                row -> names[row],
                name -> ownRows[Names.place(name)]);
        ofPatches = Indices.filled(patches.numRows(), -1);
        int[] left = Indices.where(ofPatches.length, patch -> patches.rowLength(patch) > 0);
        do {
            int[] rows = rowsOf(patches, left);
            int[] writers = writers(rows);
            int rank = window.ranks().rank();
            boolean[] blocked =
                    reaching(rows, Marks.where(names.length, row -> writers[row] >= 0 && writers[row] < rank));
            int[] ready = Arrays.stream(left)
                    .filter(patch -> !Marks.anyInRow(blocked, patches, patch))
                    .toArray();
            Arrays.stream(ready).forEach(patch -> ofPatches[patch] = blocks.size());
            blocks.add(rowsOf(patches, ready));
            left = Arrays.stream(left).filter(patch -> ofPatches[patch] < 0).toArray();
        } while (window.ranks().any(left.length > 0));
    }

    public int count() {
        return blocks.size();
    }

    List<int[]> blocks() {
        return blocks;
    }

    /** -1 for an empty patch. */
    public int of(int patch) {
        return ofPatches[patch];
    }

    /** The rows that this rank writes in a phase, ascending. */
    public int[] block(int phase) {
        return blocks.get(phase);
    }

    /** For each row of the window, the lowest rank that names it; -1 if none does. */
    int[] writers(int[] rows) {
        long[] claims = Tabulate.longs(window.names().length, row -> NOBODY);
        for (int row : rows) {
            claims[row] = window.ranks().rank();
        }
        halo.agree(claims, claims, Math::min);
        return Arrays.stream(claims)
                .mapToInt(rank -> rank == NOBODY ? -1 : (int) rank)
                .toArray();
    }

    /** Whether each of the given rows has an entry in a marked column. */
    boolean[] reaching(int[] rows, boolean[] marked) {
        boolean[] reaches = new boolean[marked.length];
        for (int row : rows) {
            reaches[row] = marked[row] || Marks.anyInRow(marked, window.matrix(), row);
        }
        return reaches;
    }

    private int[] rowsOf(CsrMatrix patches, int[] chosen) {
        return Indices.where(Marks.addColumns(new boolean[window.names().length], patches, chosen));
    }
}
