package org.curlew.sparse.io;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * PETSc's binary files, with indices of 32 or 64 bits and real or complex doubles. A file may hold several objects, of which the first
 * of the wanted kind is read. It does not say whether it is complex: that shows in what follows the values.
 */
final class PetscFiles {
    private static final int MATRIX = 1211216;
    private static final int VECTOR = 1211214;

    private final PushbackInputStream in;
    private final Numbers numbers;
    private final int indexSize;

    private PetscFiles(PushbackInputStream in, Numbers numbers, int indexSize) {
        this.in = in;
        this.numbers = numbers;
        this.indexSize = indexSize;
    }

    static boolean begins(String head) {
        return head.length() >= Long.BYTES && isHeader(head.getBytes(StandardCharsets.ISO_8859_1));
    }

    static Parts read(PushbackInputStream in, boolean vectors, Numbers numbers) throws IOException {
        var file = new PetscFiles(in, numbers, ByteBuffer.wrap(peek(in)).getInt() == 0 ? Long.BYTES : Integer.BYTES);
        while (true) {
            boolean vector = file.indices(1)[0] == VECTOR;
            Parts object = vector ? file.dense(numbers.size(file.indices(1)[0]), 1) : file.matrix();
            if (vector == vectors || peek(in).length == 0) {
                return object;
            }
        }
    }

    private Parts matrix() throws IOException {
        double[] header = indices(3);
        int rows = numbers.size(header[0]);
        int columns = numbers.size(header[1]);
        if (header[2] == -1) {
            return dense(rows, columns);
        }
        double[] lengths = indices(rows);
        double[] starts = new double[rows + 1];
        IntStream.range(0, rows).forEach(row -> starts[row + 1] = starts[row] + lengths[row]);
        double[] places = indices((long) header[2]);
        double[] own = numbers.expand(starts, rows, places.length);
        return withValues(
                places.length, (real, imaginary) -> numbers.sparse(rows, columns, own, places, real, imaginary));
    }

    private Parts dense(int rows, int columns) throws IOException {
        return withValues(
                (long) rows * columns, (real, imaginary) -> numbers.dense(rows, columns, false, real, imaginary));
    }

    private interface Shape {
        Parts of(double[] real, double @Nullable [] imaginary);
    }

    private Parts withValues(long count, Shape shape) throws IOException {
        double[] first = numbers.read(in, count, 'f', Double.BYTES, ByteOrder.BIG_ENDIAN);
        if (atObjectsEnd()) {
            return shape.of(first, null);
        }
        double[] pairs = DoubleStream.concat(
                        Arrays.stream(first),
                        Arrays.stream(numbers.read(in, count, 'f', Double.BYTES, ByteOrder.BIG_ENDIAN)))
                .toArray();
        if (!atObjectsEnd()) {
            throw numbers.damaged("its values are not in double precision, or something else follows them");
        }
        return shape.of(Numbers.part(pairs, 0), Numbers.part(pairs, 1));
    }

    private boolean atObjectsEnd() throws IOException {
        byte[] next = peek(in);
        return next.length == 0 || (next.length == Long.BYTES && isHeader(next));
    }

    private double[] indices(long count) throws IOException {
        return numbers.read(in, count, 'i', indexSize, ByteOrder.BIG_ENDIAN);
    }

    private static boolean isHeader(byte[] bytes) {
        ByteBuffer words = ByteBuffer.wrap(bytes);
        int kind = words.getInt(0) == 0 ? words.getInt(Integer.BYTES) : words.getInt(0);
        return kind == MATRIX || kind == VECTOR;
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] next = in.readNBytes(Long.BYTES);
        in.unread(next);
        return next;
    }
}
