package org.curlew.sparse.io;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.indices.Indices;

/** Tells the vectors in a table from the index beside them, and refuses a column that may be either. */
final class VectorTables {
    private static final Pattern ID =
            Pattern.compile("(?i)(.*[ _.])?(id|index|idx|tag)|(edge|node|row|dof)([ _.]?(id|no|nr|number))?");
    private static final Pattern AXIS = Pattern.compile("(?i)[xyz]");

    /** Without headings, fewer rows than this can count 1, 2, 3 by chance. */
    private static final int LEAST_ROWS = 4;

    private final Sheet sheet;
    private final DenseArray cells;
    private final Consumer<String> notes;

    private VectorTables(Sheet sheet, Consumer<String> notes) {
        this.sheet = sheet;
        this.cells = sheet.cells();
        this.notes = notes;
    }

    /** The vectors of a table, which should have this length unless that is 0. */
    static Parts read(Sheet given, int length, Consumer<String> notes) {
        Sheet sheet = withoutCountingHeading(given, length, notes);
        DenseArray cells = sheet.cells();
        int[] columns = sheet.columns();
        if (TripletTables.holdsOneColumn(sheet, length)) {
            return TripletTables.oneColumn(sheet, length);
        } else if (length == 0 ? cells.rows() > 1 : cells.rows() == length) {
            return Parts.of(new VectorTables(sheet, notes).vectors());
        }
        sheet.requireNumbers(columns);
        DenseArray rows = cells.select(Indices.identity(cells.rows()), columns);
        if (columns.length != length || sheet.name().picks()) {
            return Parts.of(rows);
        }
        Sheet turned = Sheet.bare(sheet.name(), rows.transposed());
        if (cells.rows() > 1
                && length >= LEAST_ROWS
                && IntStream.range(0, cells.rows()).anyMatch(j -> looksLikeIds(turned, j))) {
            throw new InputException(sheet.name() + " holds its vectors as rows, and one of them looks like an index;"
                    + " save the vectors as columns");
        }
        return Parts.of(rows);
    }

    /** The columns that hold values, with the rows where the index puts them. */
    static DenseArray placed(Sheet sheet) {
        return new VectorTables(sheet, note -> {}).place(sheet.columns(), sheet.labelled() ? List.of(0) : List.of());
    }

    private DenseArray vectors() {
        int[] candidates = sheet.columns();
        boolean picked = sheet.name().picks();
        if (sheet.headings().isEmpty() && (cells.columns() == 1 || (cells.rows() < LEAST_ROWS && !picked))) {
            return place(candidates, List.of());
        }
        List<Integer> indices = IntStream.range(0, cells.columns())
                .filter(j -> cells.columns() > 1
                        && (!picked || IntStream.of(candidates).noneMatch(k -> k == j)))
                .filter(this::isIndex)
                .boxed()
                .toList();
        int[] columns =
                IntStream.of(candidates).filter(j -> !indices.contains(j)).toArray();
        if (columns.length == 0) {
            throw sheet.doubt(0, "and all others number the rows");
        } else if (!picked) {
            sheet.requireNumbers(columns);
            requireValues(columns, !indices.isEmpty());
            return place(inOrderOfAxes(columns), indices);
        } else if (indices.isEmpty()) {
            notes.accept("no column of " + sheet.name().file()
                    + " numbers the rows from 0 or 1, so they are taken in the file's order");
        }
        return place(columns, indices);
    }

    /** An index comes first or is headed as one. Beside picked columns, one without a heading may stand anywhere. */
    private boolean isIndex(int column) {
        boolean picked = sheet.name().picks();
        Optional<int[]> order = order(column);
        if (order.isEmpty()) {
            return column == 0 && sheet.labelled() && !picked;
        } else if (column == 0
                || sheet.isHeaded(column, ID)
                || (picked && sheet.heading(column).isEmpty())) {
            return true;
        } else if (picked && !Arrays.equals(order.get(), Indices.identity(cells.rows()))) {
            throw new InputException(sheet.name() + ": " + sheet.label(column)
                    + " may give the rows' order; head it 'index' if it does, and else leave it out");
        }
        return false;
    }

    private int[] inOrderOfAxes(int[] columns) {
        return IntStream.of(columns).allMatch(j -> sheet.isHeaded(j, AXIS))
                ? IntStream.of(columns)
                        .boxed()
                        .sorted(Comparator.comparing(sheet::heading, String.CASE_INSENSITIVE_ORDER))
                        .mapToInt(j -> j)
                        .toArray()
                : columns;
    }

    private void requireValues(int[] columns, boolean indexed) {
        for (int j : columns) {
            if (sheet.isHeaded(j, ID) || (columns.length > 1 && !sheet.isHeaded(j, AXIS) && looksLikeIds(sheet, j))) {
                throw sheet.doubt(j, "may hold ids and not values");
            } else if (columns.length > 1 && sheet.isHeaded(j, TripletTables.IMAGINARY)) {
                throw sheet.doubt(j, "seems to hold imaginary parts, which need a Matrix Market 'complex' file");
            }
        }
        double first = cells.get(0, columns[0]);
        if (indexed
                && (columns.length == 2 || columns.length == 3)
                && (first == 0 || first == 1)
                && !sheet.isHeaded(columns[0], AXIS)
                && Arrays.stream(cells.column(columns[0])).allMatch(value -> value == first)) {
            throw sheet.doubt(
                    columns[0],
                    "is " + (int) first + " throughout, so it may be the column of triplets and not values");
        }
    }

    private DenseArray place(int[] columns, List<Integer> indices) {
        sheet.requireNumbers(columns);
        int[] inFileOrder = Indices.identity(cells.rows());
        int[] rows = inFileOrder;
        for (int j : indices) {
            int[] order = order(j).orElse(inFileOrder);
            if (order(j).isEmpty()) {
                requireLabelsInOrder(j);
            }
            if (j != indices.get(0) && !Arrays.equals(order, rows)) {
                throw new InputException(sheet.name() + ": " + sheet.label(indices.get(0)) + " and " + sheet.label(j)
                        + " number the rows in different orders; save the table with only one of them");
            }
            rows = order;
            notes.accept(sheet.label(j) + " of " + sheet.name().file()
                    + (Arrays.equals(order, inFileOrder)
                            ? " counts the rows, so it is left out"
                            : " is an index, so the rows are placed by it"));
        }
        return cells.select(rows, columns);
    }

    /** Labels that are words, or whole numbers that ascend, as when some rows were filtered out, leave the order alone. */
    private void requireLabelsInOrder(int column) {
        double[] labels = cells.column(column);
        if (!Arrays.stream(labels).allMatch(Double::isNaN)
                && !IntStream.range(0, labels.length)
                        .allMatch(k -> labels[k] == Math.rint(labels[k]) && (k == 0 || labels[k] > labels[k - 1]))) {
            throw sheet.doubt(
                    column, "has no heading, but does not number the rows from 0 or 1, so their order is in doubt");
        }
    }

    /** For each place its row in the file, if a column holds each number once, from 0 or from 1. */
    private Optional<int[]> order(int column) {
        double[] index = cells.column(column);
        double base = Arrays.stream(index).min().orElse(0);
        int[] rows = Indices.filled(index.length, -1);
        for (int k = 0; k < index.length; k++) {
            int place = (int) (index[k] - base);
            if ((base != 0 && base != 1) || place != index[k] - base || place >= rows.length || rows[place] >= 0) {
                return Optional.empty();
            }
            rows[place] = k;
        }
        return Optional.of(rows);
    }

    /** Whole numbers that seldom repeat, unlike those of a unit vector or of points on a grid. */
    private static boolean looksLikeIds(Sheet sheet, int column) {
        return sheet.distinctIds(column) > Math.max(2, sheet.cells().rows() / 2);
    }

    /** Leaves out the heading 0, 1, ... that pandas gives to columns without names, if that line is one too many. */
    private static Sheet withoutCountingHeading(Sheet sheet, int length, Consumer<String> notes) {
        DenseArray cells = sheet.cells();
        if (length <= 2
                || cells.rows() != length + 1
                || !sheet.headings().isEmpty()
                || !IntStream.range(0, cells.columns()).allMatch(j -> cells.get(0, j) == j)) {
            return sheet;
        }
        notes.accept("the first line of " + sheet.name().file() + " is taken for a heading");
        return new Sheet(sheet.name(), cells.withoutFirstRow(), sheet.headings(), sheet.faults());
    }
}
