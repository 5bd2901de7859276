package org.curlew.mpi.internal.algebra;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.ranks.Placement;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * Where this rank's items lie in another vector.
 *
 * @param names of each item's place there
 * @param size this rank's length of that vector
 */
public record Move(long[] names, int size) {
    /** So many items stay where they are. */
    public static Move none(Communicator ranks, int size) {
        return new Move(Names.own(ranks, size), size);
    }

    /** Only the chosen items stay. */
    public static Move keeping(Communicator ranks, int size, IntPredicate chosen) {
        int[] kept = Indices.where(size, chosen);
        int[] places = Indices.positions(kept, size);
        return new Move(Tabulate.longs(places, at -> at < 0 ? Names.NONE : Names.of(ranks.rank(), at)), kept.length);
    }

    /** Each item goes to the rank of a name, or nowhere. There they line up by those names' places, and then by their own ranks. */
    public static Move beside(Communicator ranks, long[] targets) {
        IntStream.Builder come = IntStream.builder();
        var arrivals = new AtomicInteger();
        var halo = new Halo(ranks, targets.length, k -> Names.owner(targets[k]), k -> targets[k], target -> {
            come.add(Names.place(target));
            return arrivals.getAndIncrement();
        });
        int[] keys = come.build().toArray();
        int[] order =
                Groups.byLabel(keys, Arrays.stream(keys).max().orElse(0) + 1).members();
        long[] names = Names.none(targets.length);
        halo.fetch(Indices.pick(Names.own(ranks, keys.length), Indices.positions(order, keys.length)), names);
        return new Move(names, keys.length);
    }

    /** The chosen items go to one rank, in their order. */
    public static Move to(Communicator ranks, int rank, int size, IntPredicate chosen) {
        return beside(ranks, Tabulate.longs(size, k -> chosen.test(k) ? Names.of(rank, 0) : Names.NONE));
    }

    /** The matrix that takes the other vector to the items. */
    public SharedMatrix back(Communicator ranks) {
        return SharedMatrix.of(ranks, CsrMatrix.identity(names.length), names, size);
    }

    /** The other vector, given the items' values. */
    public double[] carry(Communicator ranks, double[] values) {
        double[] placed = new double[size];
        placement(ranks).gather(values, placed);
        return placed;
    }

    public Placement placement(Communicator ranks) {
        Halo halo = Names.halo(ranks, names, Lanes.ONE);
        return new Placement() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public void gather(double[] ofRows, double[] placed) {
                Arrays.fill(placed, 0);
                halo.addBack(ofRows, placed);
            }

            @Override
            public void scatter(double[] placed, double[] ofRows) {
                halo.fetch(placed, ofRows);
            }
        };
    }
}
