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
                below |= chunk.columns.buffer[k] - chunk.rows.buffer[k];
                above |= chunk.rows.buffer[k] - chunk.columns.buffer[k];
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
        return Ranges.sum(rows, (from, to) -> ascend(starts, places, from, to) ? 0 : 1) == 0
                ? CsrMatrix.wrap(rows, columns, starts, places, values)
                : CsrMatrix.of(rows, columns, starts, places, values).filter(this::requireFinite);
    }

    private static boolean ascend(int[] starts, int[] places, int from, int to) {
        for (int i = from; i < to; i++) {
            for (int k = starts[i] + 1; k < starts[i + 1]; k++) {
                if (places[k] <= places[k - 1]) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean requireFinite(int i, int j, double sum) {
        if (Double.isInfinite(sum)) {
            throw new InputException(file + ": the repeated entries at (" + (i + 1) + ", " + (j + 1)
                    + ") add up to infinity; rescale the problem");
        }
        return true;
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
