package org.curlew.gamg.multigrid;

import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/**
 * The sizes of the matrices that a cycle runs on, the finest first. It prints as a table.
 *
 * @param remark a last line, or nothing
 */
public record LevelTable(List<Row> rows, String remark) {
    /**
     * One matrix.
     *
     * @param label what sets it apart, such as the kind of its unknowns; it may be empty
     */
    public record Row(String label, int level, long unknowns, long entries) {}

    public LevelTable {
        rows = List.copyOf(rows);
    }

    /** The stored entries of all matrices, over those of the finest. */
    public double operatorComplexity() {
        return complexity(Row::entries);
    }

    /** The rows of all matrices, over those of the finest. */
    public double gridComplexity() {
        return complexity(Row::unknowns);
    }

    @Override
    public String toString() {
        var table = new StringBuilder("level    unknowns      entries  per row\n");
        for (Row row : rows) {
            double perRow = (double) row.entries / Math.max(1, row.unknowns);
            table.append(String.format(
                                    Locale.ROOT,
                                    "%5d %11d %12d %8.1f  %s",
                                    row.level,
                                    row.unknowns,
                                    row.entries,
                                    perRow,
                                    row.label)
                            .stripTrailing())
                    .append('\n');
        }
        table.append(String.format(
                Locale.ROOT, "operator complexity %.3f, grid complexity %.3f", operatorComplexity(), gridComplexity()));
        return remark.isEmpty() ? table.toString() : table + "\n" + remark;
    }

    private double complexity(ToLongFunction<Row> count) {
        long finest = count.applyAsLong(rows.get(0));
        return finest == 0 ? 1 : (double) rows.stream().mapToLong(count).sum() / finest;
    }
}
