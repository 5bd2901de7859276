package org.curlew.mpi.internal.levels;

import java.util.List;
import java.util.stream.IntStream;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.ranks.Collective;

/** The first so many ranks, on which a level lies. */
public record Holders(int count) {
    private static final int FEWER_WHEN_STUCK = 4;

    /** Those of a coarse level. A smaller share than the least is not worth its messages; and what cannot merge inside these ranks may in fewer. */
    public Holders below(long unknowns, int leastShare, boolean stuck) {
        return new Holders(
                (int) Math.max(1, Math.min(stuck ? count / FEWER_WHEN_STUCK : count, unknowns / leastShare)));
    }

    /** Who takes over from a rank. Ranks with close numbers hold neighbouring parts, since those come from bisection. */
    public int heirOf(int rank, Holders above) {
        return (int) ((long) rank * count / above.count);
    }

    /** The line of a table for a level, given this rank's part. */
    public LevelTable.Row row(Collective ranks, int depth, long unknowns, long entries) {
        return new LevelTable.Row("ranks: " + count, depth, ranks.total(unknowns), ranks.total(entries));
    }

    /** The lines of the serial levels, which only rank 0 has. */
    public static List<LevelTable.Row> gathered(Collective ranks, int depth, List<LevelTable.Row> serial) {
        return IntStream.range(0, (int) ranks.max(serial.size()))
                .mapToObj(k -> new Holders(1)
                        .row(
                                ranks,
                                depth + k,
                                k < serial.size() ? serial.get(k).unknowns() : 0,
                                k < serial.size() ? serial.get(k).entries() : 0))
                .toList();
    }
}
