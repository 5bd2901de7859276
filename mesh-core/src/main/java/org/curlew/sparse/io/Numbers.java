package org.curlew.sparse.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.jspecify.annotations.Nullable;

/** Reads the arrays of one file, and checks them on their way to {@link Parts}. Memory follows what the file holds. */
record Numbers(String file) {
    private static final int PIECE = 1 << 13;

    /** Values as the file has them, not yet checked. */
    record Values(double[] real, double @Nullable [] imaginary) {
        static Values ofPairs(double[] pairs) {
            double[][] parts = new DenseArray(pairs.length / 2, 2, false, pairs).toVectors(false);
            return new Values(parts[0], parts[1]);
        }
    }

    InputException refusal(String reason) {
        return new InputException(file + " " + reason);
    }

    InputException damaged(String finding) {
        return refusal("is damaged or cut short (" + finding + "); save or copy it again");
    }

    byte[] bytes(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(Math.max(0, count));
        if (bytes.length != count) {
            throw damaged("it ends too early");
        }
        return bytes;
    }

    /** So many numbers of a kind, which is f, i or u as in NumPy, and a size in bytes. */
    double[] read(InputStream in, long count, char kind, int size, ByteOrder order) throws IOException {
        if (count < 0 || count > MatrixMarket.MAX_ENTRIES) {
            throw damaged("an array claims " + count + " values");
        }
        if (kind == 'f'
                ? size != Float.BYTES && size != Double.BYTES
                : Integer.bitCount(size) != 1 || size > Long.BYTES) {
            throw refusal("holds numbers of " + size + " bytes; save them in double precision");
        }
        double[] values = new double[(int) Math.min(count, PIECE)];
        for (int done = 0; done < count; ) {
            int piece = (int) Math.min(PIECE, count - done);
            ByteBuffer buffer = ByteBuffer.wrap(bytes(in, piece * size)).order(order);
            if (done + piece > values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 2L * values.length));
            }
            while (buffer.hasRemaining()) {
                values[done++] = kind == 'f'
                        ? (size == Float.BYTES ? buffer.getFloat() : buffer.getDouble())
                        : whole(buffer, size, kind == 'u');
            }
        }
        return values;
    }

    /** A number of rows or columns. */
    int size(double value) {
        if (!(value >= 0 && value <= MatrixMarket.MAX_SIZE && value == Math.rint(value))) {
            throw damaged("it claims a size of " + value);
        }
        return (int) value;
    }

    /** For each entry of compressed rows or columns, its own row or column. */
    double[] expand(double[] starts, int lines, int entries) {
        if (starts.length != lines + 1
                || starts[0] != 0
                || !IntStream.range(0, lines).allMatch(k -> starts[k] <= starts[k + 1] && starts[k + 1] <= entries)) {
            throw damaged("its pointers do not fit its entries");
        }
        double[] own = new double[(int) starts[lines]];
        IntStream.range(0, lines).forEach(k -> Arrays.fill(own, (int) starts[k], (int) starts[k + 1], k));
        return own;
    }

    /** Entries with indices from 0. The arrays may be longer than the shorter of the two with indices. */
    Parts sparse(int rows, int columns, Symmetry symmetry, double[] i, double[] j, Values values) {
        int count = Math.min(i.length, j.length);
        requireFinite(values, count);
        var chunk = new Chunk(count);
        for (int k = 0; k < count; k++) {
            if (!(i[k] >= 0 && i[k] < rows && j[k] >= 0 && j[k] < columns)) {
                throw damaged("entry " + (k + 1) + " lies outside the matrix");
            }
            chunk.add((int) i[k], (int) j[k], values.real[k], values.imaginary == null ? 0 : values.imaginary[k]);
        }
        return Parts.sparse(file, rows, columns, symmetry, List.of(chunk));
    }

    Parts dense(int rows, int columns, boolean byColumn, Values values) {
        requireFinite(values, (long) rows * columns);
        return Parts.dense(
                rows, columns, byColumn, values.real, values.imaginary == null ? new double[0] : values.imaginary);
    }

    private void requireFinite(Values values, long count) {
        for (double[] part : values.imaginary == null ? List.of(values.real) : List.of(values.real, values.imaginary)) {
            if (part.length < count) {
                throw damaged("it has " + part.length + " values for " + count + " entries");
            }
            for (int k = 0; k < count; k++) {
                if (!Double.isFinite(part[k])) {
                    throw refusal("holds " + part[k] + " in entry " + (k + 1)
                            + "; look for a division by zero in the program that wrote it");
                }
            }
        }
    }

    private static double whole(ByteBuffer buffer, int size, boolean unsigned) {
        return switch (size) {
            case 1 -> unsigned ? Byte.toUnsignedInt(buffer.get()) : buffer.get();
            case 2 -> unsigned ? Short.toUnsignedInt(buffer.getShort()) : buffer.getShort();
            case 4 -> (double) (unsigned ? Integer.toUnsignedLong(buffer.getInt()) : buffer.getInt());
            default -> (double) buffer.getLong();
        };
    }
}
