package org.curlew.mpi.internal.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.ranks.Placement;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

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
        return new Move(
                Arrays.stream(Indices.positions(kept, size))
                        .mapToLong(place -> place < 0 ? Names.NONE : Names.of(ranks.rank(), place))
                        .toArray(),
                kept.length);
    }

    /** Each item goes to the rank of a name, or nowhere. There they line up by those names' places, and then by their own ranks. */
    public static Move beside(Communicator ranks, long[] targets) {
        Groups bound =
                Groups.byLabel(Arrays.stream(targets).mapToInt(Names::owner).toArray(), ranks.count());
        List<int[]> come = Stream.of(ranks.mail(q -> bound.size(q) == 0
                        ? new Message()
                        : new Message()
                                .put(Arrays.stream(bound.membersOf(q))
                                        .map(k -> Names.place(targets[k]))
                                        .toArray())))
                .map(message -> message.isEmpty() ? new int[0] : message.ints())
                .toList();
        int[] keys = come.stream().flatMapToInt(Arrays::stream).toArray();
        int[] places = Indices.positions(
                Groups.byLabel(keys, Arrays.stream(keys).max().orElse(0) + 1).members(), keys.length);
        int[] starts = IntStream.concat(IntStream.of(0), come.stream().mapToInt(some -> some.length))
                .toArray();
        Indices.accumulate(starts);
        Message[] answers = ranks.mail(q -> starts[q] == starts[q + 1]
                ? new Message()
                : new Message().put(Arrays.copyOfRange(places, starts[q], starts[q + 1])));
        long[] names = new long[targets.length];
        Arrays.fill(names, Names.NONE);
        for (int q : Indices.where(answers.length, rank -> bound.size(rank) > 0)) {
            int[] given = answers[q].ints();
            for (int k = 0; k < given.length; k++) {
                names[bound.member(bound.start(q) + k)] = Names.of(q, given[k]);
            }
        }
        return new Move(names, keys.length);
    }

    /** The chosen items go to one rank, in their order. */
    public static Move to(Communicator ranks, int rank, int size, IntPredicate chosen) {
        return beside(
                ranks,
                IntStream.range(0, size)
                        .mapToLong(k -> chosen.test(k) ? Names.of(rank, 0) : Names.NONE)
                        .toArray());
    }

    /** The matrix that takes the other vector to the items. */
    public SharedMatrix back(Communicator ranks) {
        return SharedMatrix.of(ranks, CsrMatrix.identity(names.length), names, size);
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
