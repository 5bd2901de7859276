package org.curlew.mpi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mpi.ranks.Ranks;

/** Ranks that are threads of this JVM. */
public record ThreadRanks(int rank, int count, List<BlockingQueue<long[]>> queues) implements Ranks {
    /** Each rank's result. The first failure ends all. */
    public static <T> List<T> run(int count, Function<Ranks, T> work) {
        List<BlockingQueue<long[]>> queues = Stream.<BlockingQueue<long[]>>generate(LinkedBlockingQueue::new)
                .limit((long) count * count)
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            var done = new ExecutorCompletionService<T>(threads);
            var futures = IntStream.range(0, count)
                    .mapToObj(rank -> done.submit(() -> work.apply(new ThreadRanks(rank, count, queues))))
                    .toList();
            for (int k = 0; k < count; k++) {
                done.take().get();
            }
            List<T> results = new ArrayList<>();
            for (var future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (ExecutionException | InterruptedException e) {
            throw new AssertionError(e.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    @Override
    public void sum(long[] values) {
        if (rank == 0) {
            for (int q = 1; q < count; q++) {
                long[] terms = take(q, values.length);
                Arrays.setAll(values, k -> values[k] + terms[k]);
            }
            IntStream.range(1, count).forEach(q -> put(q, values));
        } else {
            put(0, values);
            System.arraycopy(take(0, values.length), 0, values, 0, values.length);
        }
    }

    @Override
    public long[] allToAll(long[] values) {
        IntStream.range(0, count).forEach(q -> put(q, values[q]));
        return IntStream.range(0, count).mapToLong(q -> take(q, 1)[0]).toArray();
    }

    @Override
    public void exchange(int[] to, long[][] sent, int[] from, long[][] received) {
        IntStream.range(0, to.length).forEach(k -> put(to[k], sent[k]));
        IntStream.range(0, from.length)
                .forEach(k ->
                        System.arraycopy(take(from[k], received[k].length), 0, received[k], 0, received[k].length));
    }

    private void put(int to, long... values) {
        queues.get(rank * count + to).add(values.clone());
    }

    private long[] take(int from, int length) {
        try {
            long[] values = queues.get(from * count + rank).poll(2, TimeUnit.MINUTES);
            if (values == null || values.length != length) {
                throw new IllegalStateException("ranks " + from + " and " + rank + " are out of step");
            }
            return values;
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
