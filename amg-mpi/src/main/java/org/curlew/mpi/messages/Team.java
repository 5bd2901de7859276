package org.curlew.mpi.messages;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.sparse.indices.Indices;

/** What all ranks do together. Every rank gets the same bits from a sum, whose terms are added in the order of the ranks. */
public final class Team {
    private final Ranks ranks;
    private final long[] gathered;
    private long messages;
    private long bytes;
    private long exchanges;
    private long sums;

    public Team(Ranks ranks) {
        this.ranks = ranks;
        gathered = new long[ranks.count()];
    }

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

    public long total(long value) {
        return Arrays.stream(fill(value)).sum();
    }

    public boolean any(boolean holds) {
        return total(holds ? 1 : 0) > 0;
    }

    public double sum(double value) {
        return fold(value, 0, Double::sum);
    }

    public double max(double value) {
        return fold(value, Double.NEGATIVE_INFINITY, Math::max);
    }

    public double min(double value) {
        return -max(-value);
    }

    /** The norm of a vector from those of its pieces. */
    public double hypot(double piece) {
        return fold(piece, 0, StrictMath::hypot);
    }

    /** Sends a message to each rank, this one too, and returns those that came. An empty one costs nothing. */
    public Message[] mail(IntFunction<Message> to) {
        Message[] out = IntStream.range(0, count()).mapToObj(to).toArray(Message[]::new);
        long[] counts =
                ranks.allToAll(Arrays.stream(out).mapToLong(Message::partCount).toArray());
        long[][] lengths = swap(q -> out[q].lengths(), q -> counts[q]);
        Message[] in = new Message[count()];
        Arrays.setAll(in, q -> new Message());
        // Part by part, so that what has gone can be let go while the rest comes.
        for (int part = 0; Stream.of(out).anyMatch(message -> !message.isEmpty()) || isDue(counts, part); part++) {
            int due = part;
            long[][] come = swap(
                    q -> out[q].isEmpty() ? new long[0] : out[q].longs(), q -> due < counts[q] ? lengths[q][due] : 0);
            Arrays.stream(Indices.where(count(), q -> due < counts[q])).forEach(q -> in[q].put(come[q]));
        }
        return in;
    }

    /** Does work that involves no other rank. If it refuses its input on any, all raise the error of the first such rank. */
    public <T> T agreed(Supplier<T> work) {
        T result = null;
        String refusal = null;
        try {
            result = work.get();
        } catch (InputException | UncheckedIOException e) {
            refusal = String.valueOf(e.getMessage());
        }
        Optional<String> first = first(Optional.ofNullable(refusal));
        if (first.isPresent()) {
            throw new InputException(first.get());
        }
        return Objects.requireNonNull(result);
    }

    /** The same without a result. */
    public void check(Runnable work) {
        agreed(() -> {
            work.run();
            return true;
        });
    }

    /** The text of the first rank that has one. */
    public Optional<String> first(Optional<String> text) {
        long[] has = gather(text.isPresent() ? 1 : 0);
        int[] writers = Indices.where(count(), q -> has[q] > 0);
        return writers.length == 0
                ? Optional.empty()
                : Optional.of(
                        mail(q -> rank() == writers[0] ? new Message().put(text.orElseThrow()) : new Message())[
                                writers[0]]
                                .text());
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

    private static boolean isDue(long[] counts, int part) {
        return Arrays.stream(counts).anyMatch(count -> part < count);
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

    private double fold(double value, double start, DoubleBinaryOperator operation) {
        double result = start;
        for (long bits : fill(Double.doubleToRawLongBits(value))) {
            result = operation.applyAsDouble(result, Double.longBitsToDouble(bits));
        }
        return result;
    }

    private long[] fill(long value) {
        Arrays.fill(gathered, 0);
        gathered[rank()] = value;
        sum(gathered);
        return gathered;
    }
}
