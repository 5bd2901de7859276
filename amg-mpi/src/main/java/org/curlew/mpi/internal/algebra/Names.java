package org.curlew.mpi.internal.algebra;

import java.util.function.IntToLongFunction;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.indices.Tabulate;

/** The name of an entry of a vector that is spread over the ranks: its owner's rank, and its place there. */
public final class Names {
    /** Of an entry that is left out. */
    public static final long NONE = -1;

    private Names() {}

    public static long of(int rank, int place) {
        return ((long) rank << Integer.SIZE) + place;
    }

    /** Negative for no name. */
    public static int owner(long name) {
        return (int) (name >> Integer.SIZE);
    }

    public static int place(long name) {
        return (int) name;
    }

    static int[] places(long[] names, int[] chosen) {
        return Tabulate.ints(chosen, k -> place(names[k]));
    }

    /** Those of this rank's first so many entries. */
    public static long[] own(Communicator ranks, int count) {
        return Tabulate.longs(count, place -> of(ranks.rank(), place));
    }

    public static long[] none(int count) {
        return Tabulate.longs(count, k -> NONE);
    }

    /** Ties copies of the named entries to their vector, in all lanes. */
    public static Halo halo(Communicator ranks, long[] names, Lanes lanes) {
        int shift = lanes.shift;
        IntToLongFunction inLanes = k -> ((long) place(names[k >> shift]) << shift) + k % (1 << shift);
        return new Halo(ranks, names.length << shift, k -> owner(names[k >> shift]), inLanes, place -> (int) place);
    }
}
