package org.curlew.sparse.io;

import java.util.Arrays;
import java.util.List;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Threads;
import org.curlew.sparse.indices.Indices;

/** The entries of a sparse file, in the file's order. Repeated entries add up. */
record Entries(String file, int rows, int columns, Symmetry symmetry, List<Chunk> chunks) implements Contents {
    private static final int LEAST_SHARE = 2048;

    private static final double AGREEMENT = 1e-12;

    /** Consecutive entries, with indices from 0. */
    record Chunk(int[] rows, int[] columns, double[] values) {
        static Chunk ofCapacity(int capacity) {
            return new Chunk(new int[capacity], new int[capacity], new double[capacity]);
        }

        Chunk slice(int from, int to) {
            return new Chunk(
                    Arrays.copyOfRange(rows, from, to),
                    Arrays.copyOfRange(columns, from, to),
                    Arrays.copyOfRange(values, from, to));
        }

        int size() {
            return rows.length;
        }
    }

    Entries withShape(int height, int width) {
        return new Entries(file, height, width, symmetry, chunks);
    }

    @Override
    public long count() {
        long count = 0;
        for (Chunk chunk : chunks) {
            count += chunk.size();
        }
        return count;
    }

    @Override
    public CsrMatrix toMatrix() {
        if (symmetry == Symmetry.GENERAL || inOneTriangle()) {
            return compress(symmetry.mirror);
        }
        CsrMatrix stored = compress(0);
        requireAgreement(stored);
        CsrMatrix missing = stored.transposed().filter((i, j, value) -> stored.position(i, j) < 0);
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
                below |= chunk.columns[k] - chunk.rows[k];
                above |= chunk.rows[k] - chunk.columns[k];
            }
        }
        return below >= 0 || above >= 0;
    }

    private void requireAgreement(CsrMatrix stored) {
        for (int i = 0; i < rows; i++) {
            for (int k = stored.rowStart(i); k < stored.rowEnd(i) && stored.column(k) < i; k++) {
                int j = stored.column(k);
                int twin = stored.position(j, i);
                if (twin < 0) {
                    continue;
                }
                double scale = Math.max(Math.abs(stored.value(k)), Math.abs(stored.get(i, i)));
                if (Math.abs(stored.value(k) - symmetry.mirror * stored.value(twin)) > AGREEMENT * scale) {
                    throw new InputException(file + " is marked symmetric, but holds " + stored.value(k) + " at ("
                            + (i + 1) + ", " + (j + 1) + ") and " + stored.value(twin) + " at (" + (j + 1) + ", "
                            + (i + 1) + "); store one triangle, or make the banner 'general'");
                }
            }
        }
    }

    /** Each thread reads every entry and places those of its own rows, so the order in a row is the file's. */
    private CsrMatrix compress(int mirror) {
        Ranges shares = Ranges.over(rows, Math.max(LEAST_SHARE, rows / Math.min(4, Threads.count()) + 1));
        int[] starts = new int[rows + 1];
        shares.forEach((from, to) -> chunks.forEach(chunk -> countRows(chunk, mirror != 0, from, to, starts)));
        Indices.accumulate(starts);
        int[] next = Arrays.copyOf(starts, rows);
        var unsorted = new UnsortedRows(starts, new int[starts[rows]], new double[starts[rows]]);
        shares.forEach((from, to) -> chunks.forEach(chunk -> place(chunk, mirror, from, to, next, unsorted)));
        chunks.clear();
        return unsorted.toMatrix(file, columns);
    }

    private static void countRows(Chunk chunk, boolean mirrored, int from, int to, int[] starts) {
        for (int k = 0; k < chunk.size(); k++) {
            int i = chunk.rows[k];
            int j = chunk.columns[k];
            if (i >= from && i < to) {
                starts[i + 1]++;
            }
            if (mirrored && j != i && j >= from && j < to) {
                starts[j + 1]++;
            }
        }
    }

    private static void place(Chunk chunk, int mirror, int from, int to, int[] next, UnsortedRows into) {
        for (int k = 0; k < chunk.size(); k++) {
            int i = chunk.rows[k];
            int j = chunk.columns[k];
            if (i >= from && i < to) {
                into.set(next[i]++, j, chunk.values[k]);
            }
            if (mirror != 0 && j != i && j >= from && j < to) {
                into.set(next[j]++, i, mirror * chunk.values[k]);
            }
        }
    }
}
