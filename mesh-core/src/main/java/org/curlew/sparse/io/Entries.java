package org.curlew.sparse.io;

import java.util.Arrays;
import java.util.List;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Threads;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The entries of a sparse file, in the file's order. Repeated entries add up. */
record Entries(String file, int rows, int columns, Symmetry symmetry, List<Chunk> chunks) implements Contents {
    private static final int LEAST_SHARE = 2048;

    private static final double AGREEMENT = 1e-12;

    @Override
    public long count() {
        return Chunk.count(chunks);
    }

    @Override
    public CsrMatrix toMatrix() {
        if (symmetry == Symmetry.GENERAL || inOneTriangle()) {
            return compress(symmetry.mirror);
        }
        CsrMatrix stored = compress(0);
        CsrMatrix missing = stored.transposed().filter((i, j, value) -> lacks(stored, i, j, value));
        return stored.plus(symmetry.mirror, missing);
    }

    @Override
    public double[][] toVectors(boolean byRow) {
        double[][] vectors = byRow ? new double[rows][columns] : new double[columns][rows];
        CsrMatrix matrix = toMatrix();
        for (int i = 0; i < rows; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                int j = matrix.column(k);
                vectors[byRow ? i : j][byRow ? j : i] = matrix.value(k);
            }
        }
        return vectors;
    }

    private boolean inOneTriangle() {
        int below = 0;
        int above = 0;
        for (Chunk chunk : chunks) {
            for (int k = 0; k < chunk.size(); k++) {
                below |= chunk.columns.buffer[k] - chunk.rows.buffer[k];
                above |= chunk.rows.buffer[k] - chunk.columns.buffer[k];
            }
        }
        return below >= 0 || above >= 0;
    }

    /** Whether an entry is not stored. One that is must agree with its twin across the diagonal. */
    private boolean lacks(CsrMatrix stored, int i, int j, double twin) {
        int k = stored.position(i, j);
        if (k >= 0
                && j < i
                && Math.abs(stored.value(k) - symmetry.mirror * twin)
                        > AGREEMENT * Math.max(Math.abs(stored.value(k)), Math.abs(stored.get(i, i)))) {
            throw new InputException(file + " is marked symmetric, but holds " + stored.value(k) + " at (" + (i + 1)
                    + ", " + (j + 1) + ") and " + twin + " at (" + (j + 1) + ", " + (i + 1)
                    + "); store one triangle, or make the banner 'general'");
        }
        return k < 0;
    }

    /** Each thread reads every entry and places those of its own rows, so the order in a row is the file's. */
    private CsrMatrix compress(int mirror) {
        Ranges shares = Ranges.over(rows, Math.max(LEAST_SHARE, rows / Math.min(4, Threads.count()) + 1));
        int[] starts = new int[rows + 1];
        shares.forEach((from, to) -> visit(mirror, from, to, (i, j, re, im) -> starts[(int) i + 1]++));
        Indices.accumulate(starts);
        int[] next = Arrays.copyOf(starts, rows);
        int[] places = new int[starts[rows]];
        double[] values = new double[places.length];
        shares.forEach((from, to) -> visit(mirror, from, to, (i, j, re, im) -> {
            places[next[(int) i]] = (int) j;
            values[next[(int) i]++] = re;
        }));
        chunks.clear();
        Ranges.over(rows).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                sort(places, values, starts[i], starts[i + 1]);
            }
        });
        return withRepeatsAdded(starts, places, values);
    }

    /** Sorts a row in place, which {@link CsrMatrix#of} would copy twice. Repeats keep their order. */
    private static void sort(int[] places, double[] values, int from, int to) {
        int sorted = from + 1;
        while (sorted < to && places[sorted - 1] <= places[sorted]) {
            sorted++;
        }
        if (sorted < to) {
            long[] keys = Tabulate.longs(to - from, k -> ((long) places[from + k] << Integer.SIZE) | k);
            Arrays.sort(keys);
            double[] old = Arrays.copyOfRange(values, from, to);
            for (int k = 0; k < keys.length; k++) {
                places[from + k] = (int) (keys[k] >> Integer.SIZE);
                values[from + k] = old[(int) keys[k]];
            }
        }
    }

    private CsrMatrix withRepeatsAdded(int[] starts, int[] places, double[] values) {
        int size = 0;
        for (int i = 0, k = 0; i < rows; i++) {
            for (; k < starts[i + 1]; k++) {
                if (size == starts[i] || places[size - 1] != places[k]) {
                    places[size] = places[k];
                    values[size++] = values[k];
                } else if (Double.isInfinite(values[size - 1] + values[k])) {
                    throw new InputException(file + ": the repeated entries at (" + (i + 1) + ", " + (places[k] + 1)
                            + ") add up to infinity; rescale the problem");
                } else {
                    values[size - 1] += values[k];
                }
            }
            starts[i + 1] = size;
        }
        return size == places.length
                ? CsrMatrix.wrap(rows, columns, starts, places, values)
                : CsrMatrix.wrap(rows, columns, starts, Arrays.copyOf(places, size), Arrays.copyOf(values, size));
    }

    /** Visits the entries of some rows, mirror images included. */
    private void visit(int mirror, int from, int to, MatrixRows.Sink sink) {
        for (Chunk chunk : chunks) {
            for (int k = 0; k < chunk.size(); k++) {
                int i = chunk.rows.buffer[k];
                int j = chunk.columns.buffer[k];
                if (i >= from && i < to) {
                    sink.add(i, j, chunk.values.buffer[k], 0);
                }
                if (mirror != 0 && j != i && j >= from && j < to) {
                    sink.add(j, i, mirror * chunk.values.buffer[k], 0);
                }
            }
        }
    }
}
