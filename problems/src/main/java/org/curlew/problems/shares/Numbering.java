package org.curlew.problems.shares;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/**
 * Global numbers for items of which several ranks may have a copy.
 *
 * @param numbers of this rank's items, from 0
 * @param total the number of distinct items
 */
record Numbering(long[] numbers, long total) {
    /**
     * Items are the same if both keys are. They are numbered by the major key, which is below a bound, and then by the least order
     * that any copy has.
     */
    static Numbering of(Communicator communicator, long[] major, long[] minor, long[] order, long bound) {
        int[] homes = Arrays.stream(major)
                .mapToInt(key -> (int) Math.min(communicator.count() - 1, (double) key / bound * communicator.count()))
                .toArray();
        Groups sent = Groups.byLabel(homes, communicator.count());
        Message[] come = communicator.mail(q -> {
            var message = new Message();
            Stream.of(major, minor, order).forEach(keys -> message.put(Indices.pick(keys, sent.membersOf(q))));
            return message;
        });
        List<long[]> majors = Stream.of(come).map(Message::longs).toList();
        long[] numbers = ranked(majors.stream().flatMapToLong(Arrays::stream).toArray(), joined(come), joined(come));
        long[] counts = communicator.gather(Arrays.stream(numbers).max().orElse(-1) + 1);
        long first = Arrays.stream(counts).limit(communicator.rank()).sum();
        int[] starts = IntStream.rangeClosed(0, communicator.count())
                .map(q -> q == 0 ? 0 : majors.get(q - 1).length)
                .toArray();
        Indices.accumulate(starts);
        Message[] answers = communicator.mail(q -> new Message()
                .put(Arrays.stream(numbers, starts[q], starts[q + 1])
                        .map(number -> first + number)
                        .toArray()));
        long[] inTurn = joined(answers);
        long[] own = new long[major.length];
        IntStream.range(0, own.length).forEach(k -> own[sent.member(k)] = inTurn[k]);
        return new Numbering(own, Arrays.stream(counts).sum());
    }

    /** These items, and after them the others. */
    Numbering then(Numbering next) {
        return new Numbering(
                LongStream.concat(
                                Arrays.stream(numbers),
                                Arrays.stream(next.numbers).map(number -> total + number))
                        .toArray(),
                total + next.total);
    }

    private static long[] joined(Message[] messages) {
        return Stream.of(messages)
                .flatMapToLong(message -> Arrays.stream(message.longs()))
                .toArray();
    }

    private static long[] ranked(long[] major, long[] minor, long[] order) {
        long[] sorted = Arrays.stream(major).sorted().toArray();
        var keys = new IdTable();
        Arrays.stream(sorted).forEach(keys::add);
        Groups alike =
                Groups.byLabel(Arrays.stream(major).mapToInt(keys::indexOf).toArray(), keys.size());
        long[] numbers = new long[major.length];
        long next = 0;
        for (int key = 0; key < alike.count(); key++) {
            Map<Long, Long> known = new HashMap<>();
            for (int item : Arrays.stream(alike.membersOf(key))
                    .boxed()
                    .sorted(Comparator.comparingLong(k -> order[k]))
                    .toList()) {
                long number = next + known.size();
                numbers[item] = known.computeIfAbsent(minor[item], unseen -> number);
            }
            next += known.size();
        }
        return numbers;
    }
}
