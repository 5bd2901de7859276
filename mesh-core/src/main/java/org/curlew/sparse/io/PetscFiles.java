package org.curlew.sparse.io;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.io.Numbers.Values;

/**
 * PETSc's binary files, with indices of 32 or 64 bits and real or complex doubles. A file may hold several objects.
 * It does not say whether it is complex: that shows in what follows the values.
 */
final class PetscFiles {
    private static final int MATRIX = 1211216;
    private static final int VECTOR = 1211214;
    private static final int INDEX_SET = 1211218;
    private static final int LAST_KIND = 1211225;

    private final PushbackInputStream in;
    private final Numbers numbers;
    private final int indexSize;

    private PetscFiles(PushbackInputStream in, Numbers numbers, int indexSize) {
        this.in = in;
        this.numbers = numbers;
        this.indexSize = indexSize;
    }

    static boolean begins(String head) {
        byte[] bytes = head.getBytes(StandardCharsets.ISO_8859_1);
        return bytes.length >= Long.BYTES && (isHeader(bytes, Integer.BYTES) || isHeader(bytes, Long.BYTES));
    }

    static Parts read(PushbackInputStream in, FileName name, Need need, Numbers numbers) throws IOException {
        int indexSize = ByteBuffer.wrap(Source.peek(in, Long.BYTES)).getInt() == 0 ? Long.BYTES : Integer.BYTES;
        var file = new PetscFiles(in, numbers, indexSize);
        var choice = new Choice<Supplier<Parts>>(name);
        while (Source.peek(in, 1).length > 0) {
            double kind = file.indices(1)[0];
            if (kind == INDEX_SET) {
                file.indices(numbers.size(file.indices(1)[0]));
            } else if (kind != VECTOR && kind != MATRIX) {
                throw numbers.refusal("holds an object that is no matrix, vector or index set; view those alone");
            } else {
                Supplier<Parts> object = kind == VECTOR ? file.vector(need) : file.matrix();
                if (choice.wants("", (kind == VECTOR) == need.vectors())) {
                    choice.take(object);
                }
            }
        }
        return choice.chosen().get();
    }

    /** PETSc keeps coordinates in one vector, point after point. */
    private Supplier<Parts> vector(Need need) throws IOException {
        int size = numbers.size(indices(1)[0]);
        boolean points = need.kind() == Need.Kind.COORDINATES
                && size > 0
                && (size == 2L * need.length() || size == 3L * need.length());
        return points ? dense(need.length(), size / need.length()) : dense(size, 1);
    }

    private Supplier<Parts> matrix() throws IOException {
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
        // SBAIJ writes the upper triangle with its whole diagonal, and no word of the symmetry.
        boolean upper = rows == columns
                && IntStream.range(0, rows).allMatch(row -> lengths[row] > 0 && places[(int) starts[row]] == row)
                && IntStream.range(0, own.length).allMatch(k -> places[k] >= own[k]);
        Symmetry symmetry = upper ? Symmetry.SYMMETRIC : Symmetry.GENERAL;
        Values values = values(places.length);
        return () -> numbers.sparse(rows, columns, symmetry, own, places, values);
    }

    private Supplier<Parts> dense(int rows, int columns) throws IOException {
        Values values = values((long) rows * columns);
        return () -> numbers.dense(rows, columns, false, values);
    }

    private Values values(long count) throws IOException {
        double[] half = doubles(count / 2);
        if (count > 0 && endsAfter((int) (count % 2) * Float.BYTES)) {
            throw otherPrecision("single precision");
        }
        double[] first = joined(half, doubles(count - count / 2));
        if (endsAfter(0)) {
            if (PetscPrecision.areComplexSingles(first)) {
                throw otherPrecision("complex single precision");
            }
            return new Values(first, null);
        }
        Values values = Values.ofPairs(joined(first, doubles(count)));
        if (!endsAfter(0) || PetscPrecision.areQuadruples(values.real(), Objects.requireNonNull(values.imaginary()))) {
            throw otherPrecision("quadruple precision, or is damaged");
        }
        return values;
    }

    private InputException otherPrecision(String precision) {
        return numbers.refusal("seems to be from a PETSc in " + precision
                + "; write it from one in double precision, or as text in the format ASCII_MATLAB");
    }

    /** Whether the object ends after so many more bytes. */
    private boolean endsAfter(int bytes) throws IOException {
        byte[] next = Source.peek(in, bytes + Long.BYTES);
        return next.length == bytes
                || (next.length == bytes + Long.BYTES
                        && isHeader(Arrays.copyOfRange(next, bytes, next.length), indexSize));
    }

    private double[] doubles(long count) throws IOException {
        return numbers.read(in, count, 'f', Double.BYTES, ByteOrder.BIG_ENDIAN);
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private double[] indices(long count) throws IOException {
        return numbers.read(in, count, 'i', indexSize, ByteOrder.BIG_ENDIAN);
    }

    private static boolean isHeader(byte[] bytes, int indexSize) {
        ByteBuffer words = ByteBuffer.wrap(bytes);
        long kind = indexSize == Long.BYTES ? words.getLong() : words.getInt();
        return kind >= VECTOR && kind <= LAST_KIND;
    }
}
