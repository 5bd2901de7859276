package org.curlew.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

// The limit only turns a deadlock into a failure.
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RangesTest {
    private final int usualThreads = Threads.count();

    @BeforeEach
    void useFourThreads() {
        Threads.setCount(4);
    }

    @AfterEach
    void restoreThreads() {
        Threads.setCount(usualThreads);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2047, 2048, 2049, 4096, 262_144, 300_001})
    void visitsEveryRowOnce(int rows) {
        int[] visits = new int[rows];
        Ranges.over(rows).forEach((from, to) -> count(visits, from, to));

        assertThat(Arrays.stream(visits).filter(count -> count != 1)).isEmpty();
        assertThat(Ranges.sum(rows, (from, to) -> to - from)).isEqualTo(rows);
    }

    @Test
    void rangesRunSideBySideOnDaemonThreads() {
        var allArrived = new Phaser(4);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Ranges.over(4, 1).forEach((from, to) -> {
            threads.add(Thread.currentThread());
            allArrived.arriveAndAwaitAdvance();
        });

        assertThat(threads.remove(Thread.currentThread())).isTrue();
        assertThat(threads).hasSize(3).allMatch(Thread::isDaemon);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theCallerSeesTheFailureOfTheEarliestRangeAndCanGoOn(int threads) {
        Threads.setCount(threads);
        for (int round = 0; round < 50; round++) {
            assertThatThrownBy(() -> Ranges.over(40, 1).forEach((from, to) -> {
                        if (from >= 7) {
                            throw new IllegalStateException("range " + from);
                        }
                    }))
                    .hasMessage("range 7");
        }
        assertThatThrownBy(() -> Ranges.over(40, 1).forEach((from, to) -> {
                    throw new OutOfMemoryError("pretended");
                }))
                .isInstanceOf(OutOfMemoryError.class);
        assertThat(Ranges.sum(50_000, (from, to) -> to - from)).isEqualTo(50_000);
    }

    @Test
    void aSweepOnManyThreadsKeepsTheOrderOfOneWhereverRangesMeet() {
        int size = 600_000;
        int reach = 50_000;
        SweepSchedule schedule = SweepSchedule.of(
                size,
                size,
                8L * size,
                (range, from, to, runs) -> Arrays.fill(
                        runs,
                        from >> SweepSchedule.RUN_BITS,
                        (Math.min(size, to + reach) >> SweepSchedule.RUN_BITS) + 1,
                        true));
        VectorKernel mix = (from, to, x, unused, alsoUnused) -> {
            for (int i = from; i < Math.min(size, to + reach); i++) {
                x[i] = x[i] / 2 + from;
            }
        };
        double[][] found = new double[2][size];

        for (int k = 0; k < 2; k++) {
            Threads.setCount(1 + 3 * k);
            for (int sweep = 0; sweep < 10; sweep++) {
                schedule.forward(mix, found[k], found[k], found[k]);
                schedule.backward(mix, found[k], found[k], found[k]);
            }
        }

        assertThat(Arrays.mismatch(found[0], found[1])).isNegative();
    }

    @Test
    void aNestedLoopStaysOnItsCallersThread() {
        int[][] visits = new int[16][100];
        Ranges.over(16, 1).forEach((outer, end) -> {
            Thread caller = Thread.currentThread();
            Ranges.over(100, 7).forEach((from, to) -> {
                assertThat(Thread.currentThread()).isSameAs(caller);
                count(visits[outer], from, to);
            });
        });

        assertThat(Arrays.stream(visits).flatMapToInt(Arrays::stream)).containsOnly(1);
    }

    @Test
    void concurrentCallersGetTheirOwnLoopsWhileTheCountChanges() {
        var callers = Stream.of(90, 500, 1300)
                .map(rows -> CompletableFuture.supplyAsync(() -> repeatedVisits(rows), job -> new Thread(job).start()))
                .toList();
        for (int threads : new int[] {2, 1, 3, 4, 2}) {
            Threads.setCount(threads);
            assertThat(repeatedVisits(200)).containsOnly(300);
        }

        assertThat(callers).allSatisfy(caller -> assertThat(caller.join()).containsOnly(300));
    }

    @Test
    void scratchIsReusedButNeverShared() {
        var made = new AtomicInteger();
        int[] visits = new int[5000];
        Ranges.over(visits.length, 5).forEachWithScratch(() -> {
            made.incrementAndGet();
            var inUse = new AtomicBoolean();
            return (from, to) -> {
                assertThat(inUse.getAndSet(true)).isFalse();
                count(visits, from, to);
                inUse.set(false);
            };
        });

        assertThat(made.get()).isBetween(1, 4);
        assertThat(visits).containsOnly(1);
    }

    private static int[] repeatedVisits(int rows) {
        int[] visits = new int[rows];
        for (int round = 0; round < 300; round++) {
            Ranges.over(rows, 16).forEach((from, to) -> count(visits, from, to));
        }
        return visits;
    }

    private static void count(int[] visits, int from, int to) {
        for (int i = from; i < to; i++) {
            visits[i]++;
        }
    }
}
