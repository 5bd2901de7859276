package org.curlew.mpi.messages;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** Ties this rank's copies of some items to their originals, which any rank may own, this one too. */
public final class Halo {
    private final Communicator communicator;
    private final Side copies;
    private final Side originals;

    /**
     * Finds the originals.
     *
     * @param owner for each of {@code count} places, the rank with the original; negative if it is no copy
     * @param id the name by which that rank knows it
     * @param place where this rank has an original that another asks for
     */
    public Halo(
            Communicator communicator,
            int count,
            IntUnaryOperator owner,
            IntToLongFunction id,
            LongToIntFunction place) {
        this(communicator, communicator.byRank(count, owner), id, asked -> place);
    }

    /** The same where this rank's originals have the given names. */
    public Halo(Communicator communicator, int count, IntUnaryOperator owner, IntToLongFunction id, long[] names) {
        this(communicator, communicator.byRank(count, owner), id, asked -> placesIn(names, asked));
    }

    private Halo(
            Communicator communicator,
            Groups wanted,
            IntToLongFunction id,
            Function<long[][], LongToIntFunction> places) {
        this.communicator = communicator;
        long[][] asked = communicator.deliver(
                q -> Arrays.stream(wanted.membersOf(q)).mapToLong(id).toArray());
        LongToIntFunction place = places.apply(asked);
        copies = new Side(communicator, wanted::membersOf);
        originals = new Side(
                communicator, q -> Arrays.stream(asked[q]).mapToInt(place).toArray());
    }

    /** Ties items that have no owner yet to a place on some rank. Those that come to this one are added to the table. */
    public static Halo toHomes(Communicator communicator, long[] ids, IdTable homes) {
        return new Halo(
                communicator,
                ids.length,
                k -> Math.floorMod(ids[k] >> 6, communicator.count()),
                k -> ids[k],
                homes::add);
    }

    /** Usually few are asked for, so only those are put in a table. */
    private static LongToIntFunction placesIn(long[] names, long[][] asked) {
        var table = new IdTable(names.length);
        Arrays.stream(asked).forEach(table::addAll);
        int[] places = Indices.filled(table.size() + 1, -1);
        for (int place = 0; place < names.length; place++) {
            places[table.indexOf(names[place]) + 1] = place;
        }
        return name -> places[table.indexOf(name) + 1];
    }

    /** Sets the copies from the originals. The two arrays may be one. */
    public void fetch(double[] original, double[] copy) {
        move(originals, original, copies, copy, false);
    }

    /** Adds the copies to the originals, in an order that is always the same. */
    public void addBack(double[] copy, double[] original) {
        move(copies, copy, originals, original, true);
    }

    public void fetch(long[] original, long[] copy) {
        move(originals, original, copies, copy, (old, given) -> given);
    }

    /** Folds the copies into the originals. */
    public void combine(long[] copy, long[] original, LongBinaryOperator operation) {
        move(copies, copy, originals, original, operation);
    }

    /** The same, after which the copies have the result too. */
    public void agree(long[] copy, long[] original, LongBinaryOperator operation) {
        combine(copy, original, operation);
        fetch(original, copy);
    }

    /** For a halo within one array: each place's value, as its owner has it. */
    public long[] shared(int count, IntToLongFunction value) {
        long[] values = Tabulate.longs(count, value);
        fetch(values, values);
        return values;
    }

    private void move(Side from, double[] source, Side to, double[] target, boolean add) {
        for (int m = 0; m < from.places.length; m++) {
            int[] places = from.places[m];
            long[] message = from.messages[m];
            for (int k = 0; k < places.length; k++) {
                message[k] = Double.doubleToRawLongBits(source[places[k]]);
            }
        }
        communicator.exchange(from.ranks, from.messages, to.ranks, to.messages);
        for (int k = 0; k < to.here.length; k++) {
            target[to.here[k]] = (add ? target[to.here[k]] : 0) + source[from.here[k]];
        }
        for (int m = 0; m < to.places.length; m++) {
            int[] places = to.places[m];
            long[] message = to.messages[m];
            for (int k = 0; k < places.length; k++) {
                target[places[k]] = (add ? target[places[k]] : 0) + Double.longBitsToDouble(message[k]);
            }
        }
    }

    private void move(Side from, long[] source, Side to, long[] target, LongBinaryOperator operation) {
        for (int m = 0; m < from.places.length; m++) {
            int[] places = from.places[m];
            Arrays.setAll(from.messages[m], k -> source[places[k]]);
        }
        communicator.exchange(from.ranks, from.messages, to.ranks, to.messages);
        for (int k = 0; k < to.here.length; k++) {
            target[to.here[k]] = operation.applyAsLong(target[to.here[k]], source[from.here[k]]);
        }
        for (int m = 0; m < to.places.length; m++) {
            int[] places = to.places[m];
            for (int k = 0; k < places.length; k++) {
                target[places[k]] = operation.applyAsLong(target[places[k]], to.messages[m][k]);
            }
        }
    }

    /** The places that this rank pairs with its own, and with each other rank's. */
    private static final class Side {
        final int[] here;
        final int[] ranks;
        final int[][] places;
        final long[][] messages;

        Side(Communicator communicator, IntFunction<int[]> placesFor) {
            int[][] all =
                    IntStream.range(0, communicator.count()).mapToObj(placesFor).toArray(int[][]::new);
            here = all[communicator.rank()];
            ranks = Indices.where(all.length, q -> q != communicator.rank() && all[q].length > 0);
            places = Arrays.stream(ranks).mapToObj(q -> all[q]).toArray(int[][]::new);
            messages = Arrays.stream(places).map(list -> new long[list.length]).toArray(long[][]::new);
        }
    }
}
