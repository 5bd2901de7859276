package org.curlew.gamg.smoothing;

import java.util.Arrays;
import org.curlew.gamg.internal.PackedCholesky;
import org.curlew.sparse.CsrMatrix;

/** Makes {@link PatchRange}s, with scratch space for one thread. */
final class PatchRangeBuilder {
    private static final int OUTSIDE = -1;

    private final CsrMatrix a;
    private final CsrMatrix patches;
    // For each unknown, its place in the present patch.
    private final short[] placeOf;
    // For each unknown, the next free slot in its latest link.
    private final int[] nextSlot;
    private final double[] column = new double[PatchRange.SCRATCH_LENGTH];
    private final double[] multipliers = new double[PatchRange.SCRATCH_LENGTH];
    private int[] links = {};
    private double[] couplings = {};
    private int linkCount;

    PatchRangeBuilder(CsrMatrix a, CsrMatrix patches) {
        this.a = a;
        this.patches = patches;
        placeOf = new short[a.numRows()];
        Arrays.fill(placeOf, (short) OUTSIDE);
        nextSlot = new int[a.numRows()];
    }

    PatchRange build(int from, int to) {
        int[] starts = new int[3 * (to - from + 1)];
        for (int patch = from, at = 0; patch < to; patch++, at += 3) {
            int size = patches.rowLength(patch);
            if (size > Smoothers.LARGEST_INVERTED_PATCH) {
                throw new IllegalArgumentException("patch " + (patch + 1) + " has " + size + " unknowns, and may have "
                        + Smoothers.LARGEST_INVERTED_PATCH);
            }
            starts[at + 3] = starts[at] + size;
            starts[at + 4] = Math.addExact(starts[at + 1], PackedCholesky.length(size));
        }
        int[] unknowns = new int[starts[starts.length - 3]];
        Arrays.setAll(unknowns, k -> patches.column(patches.rowStart(from) + k));
        double[] inverses = new double[starts[starts.length - 2]];
        linkCount = 0;
        for (int at = 0; at + 3 < starts.length; at += 3) {
            gather(unknowns, starts[at], starts[at + 3], inverses, starts[at + 1]);
            PackedCholesky.invert(inverses, starts[at + 1], starts[at + 3] - starts[at], column, multipliers);
            starts[at + 5] = linkCount;
        }
        int slots = PatchRange.LINK_WIDTH * linkCount;
        var range = new PatchRange(
                starts, unknowns, inverses, Arrays.copyOf(links, 2 * linkCount), Arrays.copyOf(couplings, slots));
        Arrays.fill(links, 0, 2 * linkCount, 0);
        Arrays.fill(couplings, 0, slots, 0);
        return range;
    }

    /** Sorts the entries of a patch's rows into its triangle and its links. */
    private void gather(int[] unknowns, int from, int to, double[] triangle, int offset) {
        int entries = 0;
        for (int m = from; m < to; m++) {
            placeOf[unknowns[m]] = (short) (m - from);
            entries += a.rowLength(unknowns[m]);
        }
        makeRoom(linkCount + entries);
        int firstLink = linkCount;
        for (int m = 0; m < to - from; m++) {
            gatherRow(unknowns[from + m], m, triangle, offset + PackedCholesky.length(m));
        }
        for (int m = from; m < to; m++) {
            placeOf[unknowns[m]] = OUTSIDE;
        }
        for (int link = firstLink; link < linkCount; link++) {
            nextSlot[links[2 * link]] = 0;
        }
    }

    private void gatherRow(int i, int place, double[] triangle, int row) {
        int count = linkCount;
        for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
            int j = a.column(k);
            int other = placeOf[j];
            if (other == OUTSIDE) {
                // Whether a new link is needed cannot be predicted, so it is found by arithmetic.
                int slot = nextSlot[j];
                int fresh = ((slot & 3) - 1) >> 31;
                slot += (4 * count - slot) & fresh;
                count -= fresh;
                nextSlot[j] = slot + 1;
                couplings[slot] = a.value(k);
                links[slot >> 2 << 1] = j;
                links[(slot >> 2 << 1) + 1] |= place << (8 * (slot & 3));
            } else if (other <= place) {
                triangle[row + other] = a.value(k);
            }
        }
        linkCount = count;
    }

    private void makeRoom(int linksNeeded) {
        if (2L * linksNeeded > links.length) {
            int room = Math.addExact(linksNeeded, linksNeeded / 2);
            links = Arrays.copyOf(links, Math.multiplyExact(2, room));
            couplings = Arrays.copyOf(couplings, Math.multiplyExact(PatchRange.LINK_WIDTH, room));
        }
    }
}
