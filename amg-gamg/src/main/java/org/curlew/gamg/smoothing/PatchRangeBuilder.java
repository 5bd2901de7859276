package org.curlew.gamg.smoothing;

import java.util.Arrays;
import org.curlew.gamg.arithmetic.PackedCholesky;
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
    private final double[] triangle = new double[PackedCholesky.length(PatchRange.PLACES)];
    private double[] factors = {};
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
        int[] starts = new int[4 * (to - from + 1)];
        int mostValues = 0;
        for (int patch = from, at = 0; patch < to; patch++, at += 4) {
            int size = patches.rowLength(patch);
            if (size > Smoothers.LARGEST_PATCH) {
                throw new IllegalArgumentException(
                        "patch " + (patch + 1) + " has " + size + " unknowns, and may have " + Smoothers.LARGEST_PATCH);
            }
            starts[at + 4] = starts[at] + size;
            starts[at + 5] = starts[at + 1] + Panels.count(size);
            mostValues = Math.addExact(mostValues, Panels.mostValues(size));
        }
        factors = mostValues > factors.length ? new double[mostValues] : factors;
        int last = starts.length - 4;
        int[] unknowns = new int[starts[last]];
        Arrays.setAll(unknowns, k -> patches.column(patches.rowStart(from) + k));
        byte[] reaches = new byte[starts[last + 1]];
        linkCount = 0;
        for (int at = 0; at < last; at += 4) {
            int padded = 4 * (starts[at + 5] - starts[at + 1]);
            Arrays.fill(triangle, 0, PackedCholesky.length(padded), 0);
            gather(unknowns, starts[at], starts[at + 4]);
            starts[at + 6] = Panels.factor(triangle, padded, reaches, starts[at + 1], factors, starts[at + 2]);
            starts[at + 7] = linkCount;
        }
        var range = new PatchRange(
                starts,
                unknowns,
                reaches,
                Arrays.copyOf(factors, starts[last + 2]),
                Arrays.copyOf(links, 2 * linkCount),
                Arrays.copyOf(couplings, 4 * linkCount));
        Arrays.fill(links, 0, 2 * linkCount, 0);
        Arrays.fill(couplings, 0, 4 * linkCount, 0);
        return range;
    }

    /** Sorts the entries of a patch's rows into its triangle and its links. */
    private void gather(int[] unknowns, int from, int to) {
        int offset = Panels.firstPlace(to - from) - from;
        int entries = 0;
        for (int m = from; m < to; m++) {
            placeOf[unknowns[m]] = (short) (offset + m);
            entries += a.rowLength(unknowns[m]);
        }
        makeRoom(linkCount + entries);
        int firstLink = linkCount;
        for (int m = from; m < to; m++) {
            gatherRow(unknowns[m], offset + m);
        }
        for (int m = from; m < to; m++) {
            placeOf[unknowns[m]] = OUTSIDE;
        }
        for (int link = firstLink; link < linkCount; link++) {
            nextSlot[links[2 * link]] = 0;
        }
    }

    private void gatherRow(int i, int place) {
        int row = PackedCholesky.length(place);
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
            couplings = Arrays.copyOf(couplings, Math.multiplyExact(4, room));
        }
    }
}
