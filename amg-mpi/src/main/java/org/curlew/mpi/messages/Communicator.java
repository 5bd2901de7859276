package org.curlew.mpi.messages;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.ranks.Collective;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** Sums and mail among the ranks of a job. Every rank gets the same bits from a sum, whose terms are added in the order of the ranks. */
public final class Communicator implements Collective {
    private final Ranks ranks;
    private final long[] gathered;
    private long messages;
    private long bytes;
    private long exchanges;
    private long sums;

    public Communicator(Ranks ranks) {
        this.ranks = ranks;
        gathered = new long[ranks.count()];
    }

    @Override
    public int rank() {
        return ranks.rank();
    }

    public int count() {
        return ranks.count();
    }

    /** Each rank's value. */
    public long[] gather(long value) {
        return fill(value).clone();
    }

    public void sum(long[] values) {
        sums++;
        ranks.sum(values);
    }

    @Override
    public double fold(double value, DoubleBinaryOperator operation) {
        long[] all = fill(Double.doubleToRawLongBits(value));
        double result = Double.longBitsToDouble(all[0]);
        for (int rank = 1; rank < all.length; rank++) {
            result = operation.applyAsDouble(result, Double.longBitsToDouble(all[rank]));
        }
        return result;
    }

    /** Sends a message to each rank, this one too, and returns those that came. An empty one costs nothing. */
    public Message[] mail(IntFunction<Message> to) {
        Message[] out = IntStream.range(0, count()).mapToObj(to).toArray(Message[]::new);
        long[][] lengths = deliver(q -> out[q].lengths());
        int most = Stream.concat(Stream.of(out).map(Message::lengths), Stream.of(lengths))
                .mapToInt(parts -> parts.length)
                .max()
                .orElse(0);
        Message[] in = new Message[count()];
        Arrays.setAll(in, q -> new Message());
        // Part by part, so that what has gone can be let go while the rest comes.
        for (int part = 0; part < most; part++) {
            int due = part;
            long[][] come = swap(
                    q -> out[q].isEmpty() ? new long[0] : out[q].longs(),
                    q -> due < lengths[q].length ? lengths[q][due] : 0);
            Arrays.stream(Indices.where(count(), q -> due < lengths[q].length)).forEach(q -> in[q].put(come[q]));
        }
        return in;
    }

    /** Sends a message about its items to each rank that has any. */
    public Message[] mail(Groups byRank, Function<int[], Message> about) {
        return mail(q -> byRank.size(q) == 0 ? new Message() : about.apply(byRank.membersOf(q)));
    }

    /** As {@link #mail}, for one array each. */
    public long[][] deliver(IntFunction<long[]> to) {
        long[][] out = IntStream.range(0, count()).mapToObj(to).toArray(long[][]::new);
        long[] lengths =
                ranks.allToAll(Stream.of(out).mapToLong(one -> one.length).toArray());
        return swap(q -> out[q], q -> lengths[q]);
    }

    /** So many items by their ranks. One with a negative rank is left out. */
    public Groups byRank(int count, IntUnaryOperator rank) {
        return Groups.byLabel(Tabulate.ints(count, rank), count());
    }

    @Override
    public <T> T agreed(Supplier<T> work) {
        T result = null;
        Note refusal = null;
        try {
            result = work.get();
        } catch (InputException e) {
            refusal = e.note();
        } catch (UncheckedIOException e) {
            refusal = Note.of(String.valueOf(e.getMessage()));
        }
        Optional<Note> first = first(Optional.ofNullable(refusal));
        if (first.isPresent()) {
            throw new InputException(first.get());
        }
        return Objects.requireNonNull(result);
    }

    @Override
    public Optional<Note> first(Optional<Note> note) {
        int writer = (int) min(note.isPresent() ? rank() : count());
        if (writer == count()) {
            return Optional.empty();
        }
        Message[] come = mail(q -> rank() == writer ? new Message().put(note.orElseThrow()) : new Message());
        return Optional.of(come[writer].note());
    }

    /** What this rank has done so far: exchanges, messages sent, bytes sent, and global sums. */
    public long[] traffic() {
        return new long[] {exchanges, messages, bytes, sums};
    }

    void exchange(int[] to, long[][] sent, int[] from, long[][] received) {
        if (to.length + from.length > 0) {
            exchanges++;
            messages += to.length;
            for (long[] message : sent) {
                bytes += (long) Long.BYTES * message.length;
            }
            ranks.exchange(to, sent, from, received);
        }
    }

    private long[][] swap(IntFunction<long[]> message, IntToLongFunction length) {
        long[][] out = IntStream.range(0, count()).mapToObj(message).toArray(long[][]::new);
        long[][] in = new long[count()][];
        Arrays.setAll(in, q -> q == rank() ? out[q] : new long[(int) length.applyAsLong(q)]);
        int[] to = Indices.where(count(), q -> q != rank() && out[q].length > 0);
        int[] from = Indices.where(count(), q -> q != rank() && in[q].length > 0);
        exchange(
                to,
                Arrays.stream(to).mapToObj(q -> out[q]).toArray(long[][]::new),
                from,
                Arrays.stream(from).mapToObj(q -> in[q]).toArray(long[][]::new));
        return in;
    }

    private long[] fill(long value) {
        Arrays.fill(gathered, 0);
        gathered[rank()] = value;
        sum(gathered);
        return gathered;
    }
}
