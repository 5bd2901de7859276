package org.curlew.gamg.internal;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Groups;
import org.curlew.sparse.internal.Ranges;
import org.curlew.sparse.internal.VectorKernel;

/**
 * The order of a Gauss-Seidel-like sweep on several threads. The items (rows or patches) are cut into at most 64
 * contiguous ranges, coloured so that ranges of one colour do not touch each other's unknowns. A sweep takes colour
 * after colour, and the backward sweep reverses it exactly: true Gauss-Seidel in an order that the matrix alone fixes.
 */
public final class SweepSchedule {
    private static final int MIN_ROWS = 4096;

    private final int rangeLength;
    private final int[] colourOfRange;
    private final Ranges[] colours;

    private SweepSchedule(int items, int rangeLength, long[] conflicts) {
        this.rangeLength = rangeLength;
        colourOfRange = new int[(items + rangeLength - 1) / rangeLength];
        int colourCount = 0;
        for (int r = 0; r < colourOfRange.length; r++) {
            long taken = 0;
            for (int earlier = 0; earlier < r; earlier++) {
                if (((conflicts[r] >>> earlier | conflicts[earlier] >>> r) & 1) != 0) {
                    taken |= 1L << colourOfRange[earlier];
                }
            }
            colourOfRange[r] = Long.numberOfTrailingZeros(~taken);
            colourCount = Math.max(colourCount, colourOfRange[r] + 1);
        }
        Groups byColour = Groups.byLabel(colourOfRange, colourCount);
        colours = new Ranges[colourCount];
        for (int colour = 0; colour < colourCount; colour++) {
            int[] ranges = byColour.membersOf(colour);
            int[] bounds = new int[2 * ranges.length];
            for (int k = 0; k < ranges.length; k++) {
                bounds[2 * k] = ranges[k] * rangeLength;
                bounds[2 * k + 1] = Math.min(items, (ranges[k] + 1) * rangeLength);
            }
            colours[colour] = Ranges.ofBounds(bounds);
        }
    }

    /** The schedule for relaxing the rows of a matrix one by one. */
    public static SweepSchedule ofRows(CsrMatrix a) {
        int length = Math.max(MIN_ROWS, a.numRows() / Long.SIZE + 1);
        long[] conflicts = new long[Long.SIZE];
        Ranges.over(a.numRows(), length).forEach((from, to) -> {
            long touched = 0;
            for (int k = a.rowStart(from), end = a.rowStart(to); k < end; k++) {
                int column = a.column(k);
                if (column < from || column >= to) {
                    touched |= 1L << (column / length);
                }
            }
            conflicts[from / length] = touched;
        });
        return new SweepSchedule(a.numRows(), length, conflicts);
    }

    /** The schedule for relaxing patches: each row of {@code patches} writes its columns and reads their neighbours. */
    public static SweepSchedule ofPatches(CsrMatrix a, CsrMatrix patches) {
        int count = patches.numRows();
        int length = (int) Math.max((long) MIN_ROWS * count / Math.max(1, a.numRows()), count / Long.SIZE) + 1;
        long[] writers = new long[a.numRows()];
        for (int p = 0; p < count; p++) {
            for (int k = patches.rowStart(p); k < patches.rowEnd(p); k++) {
                writers[patches.column(k)] |= 1L << (p / length);
            }
        }
        long[] conflicts = new long[Long.SIZE];
        Ranges.over(count, length).forEach((from, to) -> {
            long touched = 0;
            for (int k = patches.rowStart(from); k < patches.rowStart(to); k++) {
                int i = patches.column(k);
                touched |= writers[i];
                for (int q = a.rowStart(i); q < a.rowEnd(i); q++) {
                    touched |= writers[a.column(q)];
                }
            }
            conflicts[from / length] = touched;
        });
        return new SweepSchedule(count, length, conflicts);
    }

    /** The number of ranges. */
    public int rangeCount() {
        return colourOfRange.length;
    }

    /** The range that holds an item. */
    public int rangeOf(int item) {
        return item / rangeLength;
    }

    /** Runs the colours in order; the kernel must go up through its range. */
    public void forward(VectorKernel ascending, double[] u, double[] v, double[] w) {
        for (Ranges colour : colours) {
            colour.run(ascending, u, v, w);
        }
    }

    /** Runs the colours in reverse; the kernel must go down through its range. */
    public void backward(VectorKernel descending, double[] u, double[] v, double[] w) {
        for (int colour = colours.length - 1; colour >= 0; colour--) {
            colours[colour].run(descending, u, v, w);
        }
    }
}
