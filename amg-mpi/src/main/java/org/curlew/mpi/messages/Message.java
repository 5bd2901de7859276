package org.curlew.mpi.messages;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.curlew.io.Note;
import org.curlew.io.Setting;
import org.curlew.sparse.CsrMatrix;

/** Arrays on their way to another rank, which reads them in the order in which they were put. */
public final class Message {
    private final Deque<long[]> parts = new ArrayDeque<>();

    public Message put(long... values) {
        parts.add(values);
        return this;
    }

    public Message put(int[] values) {
        long[] pairs = pairs(values.length);
        for (int k = 0; k < values.length; k++) {
            pack(pairs, k, values[k]);
        }
        return put(pairs);
    }

    public Message put(double[] values) {
        return put(Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray());
    }

    public Message put(CsrMatrix matrix) {
        long[] values = new long[matrix.entryCount()];
        long[] columns = pairs(values.length);
        for (int k = 0; k < values.length; k++) {
            values[k] = Double.doubleToRawLongBits(matrix.value(k));
            pack(columns, k, matrix.column(k));
        }
        int[] starts =
                IntStream.rangeClosed(0, matrix.numRows()).map(matrix::rowStart).toArray();
        return put(matrix.numColumns()).put(starts).put(columns).put(values);
    }

    public Message put(Note note) {
        return put(note.kind().name())
                .put(note.finding())
                .put(note.cure())
                .put(note.setting().name());
    }

    private Message put(String text) {
        return put(text.chars().toArray());
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    public long[] longs() {
        return parts.remove();
    }

    public int[] ints() {
        long[] pairs = longs();
        int[] values = new int[(int) pairs[0]];
        for (int k = 0; k < values.length; k++) {
            values[k] = (int) (pairs[1 + (k >> 1)] >> (Integer.SIZE * (k & 1)));
        }
        return values;
    }

    public double[] doubles() {
        return Arrays.stream(longs()).mapToDouble(Double::longBitsToDouble).toArray();
    }

    public CsrMatrix matrix() {
        int columnCount = (int) longs()[0];
        int[] starts = ints();
        int[] columns = ints();
        return CsrMatrix.wrap(starts.length - 1, columnCount, starts, columns, doubles());
    }

    public Note note() {
        return new Note(Note.Kind.valueOf(text()), text(), text(), Setting.valueOf(text()));
    }

    private String text() {
        int[] characters = ints();
        return new String(characters, 0, characters.length);
    }

    long[] lengths() {
        return parts.stream().mapToLong(part -> part.length).toArray();
    }

    /** Room for a count, and so many whole numbers two by two. */
    private static long[] pairs(int count) {
        long[] pairs = new long[1 + (count + 1) / 2];
        pairs[0] = count;
        return pairs;
    }

    private static void pack(long[] pairs, int k, int value) {
        pairs[1 + (k >> 1)] |= Integer.toUnsignedLong(value) << (Integer.SIZE * (k & 1));
    }
}
