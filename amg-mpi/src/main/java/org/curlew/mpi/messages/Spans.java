package org.curlew.mpi.messages;

import java.util.Arrays;
import org.curlew.io.InputException;
import org.curlew.sparse.indices.Indices;

/** The consecutive numbers that each rank holds. They ascend with the ranks, and may leave gaps. */
public final class Spans {
    private final long[] firsts;
    private final long[] counts;
    private final int[] holders;
    private final long[] starts;

    private Spans(long[] firsts, long[] counts) {
        this.firsts = firsts;
        this.counts = counts;
        holders = Indices.where(counts.length, q -> counts[q] > 0);
        starts = Indices.pick(firsts, holders);
    }

    /** Gathers each rank's span, and refuses those that overlap. */
    public static Spans of(Communicator communicator, long first, int count, String what) {
        var spans = new Spans(communicator.gather(first), communicator.gather(count));
        for (int k = 1; k < spans.holders.length; k++) {
            int before = spans.holders[k - 1];
            if (spans.starts[k] < spans.firsts[before] + spans.counts[before]) {
                throw new InputException("the " + what + " of rank " + spans.holders[k] + " start at " + spans.starts[k]
                        + ", before those of rank " + before
                        + " end; give each rank consecutive numbers, above those of the ranks before it");
            }
        }
        return spans;
    }

    /** So many numbers from the first on, in equal shares. */
    public static Spans even(long first, long total, int ranks) {
        long[] firsts = new long[ranks];
        long[] counts = new long[ranks];
        Arrays.setAll(firsts, q -> first + total / ranks * q + Math.min(q, total % ranks));
        Arrays.setAll(counts, q -> total / ranks + (q < total % ranks ? 1 : 0));
        return new Spans(firsts, counts);
    }

    public long first(int rank) {
        return firsts[rank];
    }

    /** How many numbers a rank holds. */
    public int count(int rank) {
        if (counts[rank] > Integer.MAX_VALUE / 2) {
            throw new InputException("a rank would hold " + counts[rank]
                    + " rows, which is over its limit of a billion; take more ranks");
        }
        return (int) counts[rank];
    }

    public long total() {
        return Arrays.stream(counts).sum();
    }

    /** The rank that holds a number, or -1. */
    public int holder(long id) {
        int found = Arrays.binarySearch(starts, id);
        int k = found >= 0 ? found : -found - 2;
        return k >= 0 && id - starts[k] < counts[holders[k]] ? holders[k] : -1;
    }

    /** Ties copies of the given numbers to an array of each rank's span. Those that no rank holds are left alone. */
    public Halo halo(Communicator communicator, long[] ids) {
        return new Halo(communicator, ids.length, k -> holder(ids[k]), k -> ids[k], id ->
                (int) (id - firsts[communicator.rank()]));
    }
}
