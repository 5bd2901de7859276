package org.curlew.sparse.io;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Consecutive entries of a file, with indices from 0. Of the imaginary parts it keeps those that are not zero. */
final class Chunk implements MatrixRows.Sink {
    final IntArrayList rows;
    final IntArrayList columns;
    final DoubleArrayList values;
    private @Nullable Chunk imaginary;

    Chunk(int expected) {
        rows = new IntArrayList(expected);
        columns = new IntArrayList(expected);
        values = new DoubleArrayList(expected);
    }

    static long count(List<Chunk> chunks) {
        return chunks.stream().mapToLong(Chunk::size).sum();
    }

    /** One more than the largest row, or column. */
    static int extent(List<Chunk> chunks, Function<Chunk, IntArrayList> indices) {
        return chunks.stream()
                .map(indices)
                .mapToInt(list ->
                        1 + Arrays.stream(list.buffer, 0, list.size()).max().orElse(-1))
                .max()
                .orElse(0);
    }

    @Override
    public void add(long row, long column, double re, double im) {
        rows.add((int) row);
        columns.add((int) column);
        values.add(re);
        if (im != 0) {
            if (imaginary == null) {
                imaginary = new Chunk(0);
            }
            imaginary.add(row, column, im, 0);
        }
    }

    int size() {
        return values.size();
    }

    Stream<Chunk> imaginary() {
        return Stream.ofNullable(imaginary);
    }

    void removeFirst() {
        rows.removeAt(0);
        columns.removeAt(0);
        values.removeAt(0);
    }

    void trim() {
        rows.trimToSize();
        columns.trimToSize();
        values.trimToSize();
        imaginary().forEach(Chunk::trim);
    }
}
