package org.curlew.sparse.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.jspecify.annotations.Nullable;

/** Reads the arrays of one file, and checks them on their way to {@link Parts}. Memory follows what the file holds. */
final class Numbers {
    private static final int PIECE = 1 << 13;

    private final String file;
    private final boolean complex;

    Numbers(String file, boolean complex) {
        this.file = file;
        this.complex = complex;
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
    Parts sparse(int rows, int columns, double[] i, double[] j, double[] real, double @Nullable [] imaginary) {
        return sparse(rows, columns, Symmetry.GENERAL, i, j, real, imaginary);
    }

    Parts sparse(
            int rows,
            int columns,
            Symmetry symmetry,
            double[] i,
            double[] j,
            double[] real,
            double @Nullable [] imaginary) {
        int count = Math.min(i.length, j.length);
        return parts(
                count,
                real,
                imaginary,
                values -> new Entries(
                        file,
                        rows,
                        columns,
                        symmetry,
                        new ArrayList<>(List.of(
                                new Entries.Chunk(indices(i, count, rows), indices(j, count, columns), values)))));
    }

    Parts dense(int rows, int columns, boolean byColumn, double[] real, double @Nullable [] imaginary) {
        return parts((long) rows * columns, real, imaginary, values -> new Table(rows, columns, byColumn, values));
    }

    /** Every other value: the real or the imaginary parts. */
    static double[] part(double[] pairs, int part) {
        return IntStream.range(0, pairs.length / 2)
                .mapToDouble(k -> pairs[2 * k + part])
                .toArray();
    }

    private Parts parts(
            long count, double[] real, double @Nullable [] imaginary, Function<double[], Contents> contents) {
        Contents first = contents.apply(finite(real, count));
        if (imaginary == null || Arrays.stream(imaginary).allMatch(value -> value == 0)) {
            return Parts.of(first);
        }
        if (!complex) {
            throw refusal("is complex, where real values are needed; only A, b and x may be complex");
        }
        return new Parts(first, Optional.of(contents.apply(finite(imaginary, count))));
    }

    private double[] finite(double[] values, long count) {
        if (values.length < count) {
            throw damaged("it has " + values.length + " values for " + count + " entries");
        }
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(values[k])) {
                throw refusal("holds " + values[k] + " in entry " + (k + 1)
                        + "; look for a division by zero in the program that wrote it");
            }
        }
        return values.length == count ? values : Arrays.copyOf(values, (int) count);
    }

    private int[] indices(double[] given, int count, int size) {
        return IntStream.range(0, count)
                .map(k -> {
                    if (!(given[k] >= 0 && given[k] < size)) {
                        throw damaged("entry " + (k + 1) + " lies outside the matrix");
                    }
                    return (int) given[k];
                })
                .toArray();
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
