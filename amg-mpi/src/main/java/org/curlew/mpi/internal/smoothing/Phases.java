package org.curlew.mpi.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.Window;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * When each patch of rows is smoothed. No two ranks write coupled rows in one phase, so the whole is one true multiplicative sweep. The first phase has all patches that meet no lower rank's, which is most; each further one has those that meet none that is left.
 */
public final class Phases {
    private static final long NOBODY = Long.MAX_VALUE;

    private final Window window;
    private final int ownCount;
    private final int[] owned;
    private final int[] foreign;
    private final Halo halo;
    private final int[] ofPatches;
    private final List<int[]> blocks = new ArrayList<>();

    /** Each row of {@code patches} lists one of this rank's patches, whose rows the window holds whole. */
    Phases(Window window, CsrMatrix patches) {
        this.window = window;
        int size = window.names().length;
        owned = Indices.where(size, window::owns);
        ownCount = owned.length;
        foreign = Indices.where(size, row -> !window.owns(row));
        halo = Names.halo(window.ranks(), Indices.pick(window.names(), foreign), Lanes.ONE);
        ofPatches = Indices.filled(patches.numRows(), -1);
        int[] left = Indices.where(ofPatches.length, patch -> patches.rowLength(patch) > 0);
        do {
            int[] rows = rowsOf(patches, left);
            boolean[] blocked = besideLowerRanks(rows, writers(rows));
            int[] ready = Arrays.stream(left)
                    .filter(patch -> isFree(patches, patch, blocked))
                    .toArray();
            Arrays.stream(ready).forEach(patch -> ofPatches[patch] = blocks.size());
            blocks.add(rowsOf(patches, ready));
            left = Arrays.stream(left).filter(patch -> ofPatches[patch] < 0).toArray();
        } while (window.ranks().any(left.length > 0));
    }

    public int count() {
        return blocks.size();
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
        long[] claims = new long[window.names().length];
        Arrays.fill(claims, NOBODY);
        for (int row : rows) {
            claims[row] = window.ranks().rank();
        }
        long[] originals = new long[ownCount];
        for (int row : owned) {
            originals[Names.place(window.names()[row])] = claims[row];
        }
        long[] copies = Indices.pick(claims, foreign);
        halo.combine(copies, originals, Math::min);
        halo.fetch(originals, copies);
        // The low bits of NOBODY are -1.
        int[] writers = new int[claims.length];
        for (int row : owned) {
            writers[row] = (int) originals[Names.place(window.names()[row])];
        }
        for (int k = 0; k < foreign.length; k++) {
            writers[foreign[k]] = (int) copies[k];
        }
        return writers;
    }

    /** Whether each of the given rows has an entry in a marked column. */
    boolean[] reaching(int[] rows, boolean[] marked) {
        CsrMatrix a = window.matrix();
        boolean[] reaches = new boolean[marked.length];
        for (int row : rows) {
            boolean any = marked[row];
            for (int k = a.rowStart(row), end = a.rowEnd(row); k < end; k++) {
                any |= marked[a.column(k)];
            }
            reaches[row] = any;
        }
        return reaches;
    }

    private boolean[] besideLowerRanks(int[] rows, int[] writers) {
        boolean[] lower = new boolean[writers.length];
        for (int row = 0; row < lower.length; row++) {
            lower[row] = writers[row] >= 0 && writers[row] < window.ranks().rank();
        }
        return reaching(rows, lower);
    }

    private static boolean isFree(CsrMatrix patches, int patch, boolean[] blocked) {
        boolean free = true;
        for (int k = patches.rowStart(patch); k < patches.rowEnd(patch); k++) {
            free &= !blocked[patches.column(k)];
        }
        return free;
    }

    private int[] rowsOf(CsrMatrix patches, int[] chosen) {
        boolean[] inside = new boolean[window.names().length];
        for (int patch : chosen) {
            for (int k = patches.rowStart(patch); k < patches.rowEnd(patch); k++) {
                inside[patches.column(k)] = true;
            }
        }
        return Indices.where(inside);
    }
}
