package org.curlew.mpi.ranks;

/**
 * The processes that solve one system together, as one of them sees them. All must make the same calls in the same order.
 * Only whole numbers travel, so no result depends on the order in which a machine adds them.
 */
public interface Ranks {
    /** This rank's number, from 0. */
    int rank();

    /** How many there are. */
    int count();

    /** Replaces each value by its sum over all ranks. */
    void sum(long[] values);

    /** Gives {@code values[q]} to each rank q, and returns what each gave to this one. */
    long[] allToAll(long[] values);

    /**
     * Sends {@code sent[k]} to rank {@code to[k]}, and fills {@code received[k]} from rank {@code from[k]}. Only the ranks
     * that are named take part. No array is empty, and no rank names itself, or another twice on one side.
     */
    void exchange(int[] to, long[][] sent, int[] from, long[][] received);
}
