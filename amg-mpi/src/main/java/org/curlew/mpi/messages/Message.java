package org.curlew.mpi.messages;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntUnaryOperator;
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
        return putInts(values.length, k -> values[k]);
    }

    public Message put(double[] values) {
        return put(Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray());
    }

    public Message put(CsrMatrix matrix) {
        long[] values = new long[matrix.entryCount()];
        Arrays.setAll(values, k -> Double.doubleToRawLongBits(matrix.value(k)));
        return put(matrix.numColumns())
                .putInts(matrix.numRows() + 1, matrix::rowStart)
                .putInts(values.length, matrix::column)
                .put(values);
    }

    public Message put(Note note) {
        return put(note.kind().name())
                .put(note.finding())
                .put(note.cure())
                .put(note.setting().name());
    }

    private Message put(String text) {
        return putInts(text.length(), text::charAt);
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
        long[] bits = longs();
        double[] values = new double[bits.length];
        Arrays.setAll(values, k -> Double.longBitsToDouble(bits[k]));
        return values;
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

    int partCount() {
        return parts.size();
    }

    long[] lengths() {
        return parts.stream().mapToLong(part -> part.length).toArray();
    }

    private Message putInts(int count, IntUnaryOperator value) {
        long[] pairs = new long[1 + (count + 1) / 2];
        pairs[0] = count;
        for (int k = 0; k < count; k++) {
            pairs[1 + (k >> 1)] |= Integer.toUnsignedLong(value.applyAsInt(k)) << (Integer.SIZE * (k & 1));
        }
        return put(pairs);
    }
}
