package org.curlew.sparse.io;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.curlew.sparse.io.Numbers.Values;

/**
 * MATLAB's files of versions 6 and 7, as Octave and {@code scipy.io.savemat} write them too. The libraries for this format allocate
 * what a file declares, so it is read here.
 */
final class MatFiles {
    private static final int HEADER = 128;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    // By the number of a data type: its kind, and its size in bytes.
    private static final String KINDS = "-iuiuiuf-f--iu";
    private static final String SIZES = "01122444080088";

    private final Numbers numbers;
    private final ByteOrder order;

    private record Variable(int flags, double[] shape, InputStream values) {}

    private MatFiles(Numbers numbers, ByteOrder order) {
        this.numbers = numbers;
        this.order = order;
    }

    static boolean begins(String head) {
        return head.startsWith("MATLAB ")
                && head.length() >= HEADER
                && List.of("IM", "MI").contains(head.substring(HEADER - 2, HEADER));
    }

    /** The variable that is picked, or else the only one with numbers. The others are not unpacked. */
    static Parts read(InputStream in, FileName name, Numbers numbers) throws IOException {
        String header = new String(numbers.bytes(in, HEADER), StandardCharsets.ISO_8859_1);
        if (header.startsWith("MATLAB 7.3")) {
            throw numbers.refusal("is of version 7.3, which is HDF5; save it with -v7");
        }
        var file = new MatFiles(numbers, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        var choice = new Choice<Variable>(name);
        for (byte[] tag = in.readNBytes(Long.BYTES); tag.length > 0; tag = in.readNBytes(Long.BYTES)) {
            ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(tag, Long.BYTES)).order(file.order);
            long length = Integer.toUnsignedLong(words.getInt(Integer.BYTES));
            var body = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(length)
                    .setPropagateClose(false)
                    .get();
            if (words.getInt(0) == COMPRESSED) {
                file.offerCompressed(body, choice);
            } else if (words.getInt(0) == MATRIX) {
                file.offer(body, choice);
            }
            IOUtils.consume(body);
            if (body.getCount() < length || tag.length < Long.BYTES) {
                throw numbers.damaged("it ends too early");
            }
        }
        return file.array(choice.chosen());
    }

    private void offerCompressed(InputStream body, Choice<Variable> choice) throws IOException {
        try (var inflated = new InflaterInputStream(CloseShieldInputStream.wrap(body))) {
            // Octave's count can be too high. The elements have counts of their own, and reading to the end checks the
            // sum.
            if (ByteBuffer.wrap(numbers.bytes(inflated, Long.BYTES))
                            .order(order)
                            .getInt()
                    == MATRIX) {
                offer(inflated, choice);
            }
        } catch (ZipException | EOFException e) {
            throw numbers.damaged("a variable cannot be unpacked");
        }
    }

    private void offer(InputStream in, Choice<Variable> choice) throws IOException {
        int flags = flags(in);
        if ((flags & 0xFF) >= SPARSE_CLASS && (flags & 0xFF) <= LAST_NUMERIC_CLASS) {
            double[] shape = element(in);
            String name = name(in);
            // MATLAB keeps the insides of its objects in an array without a name.
            if (!name.isEmpty() && choice.wants(name)) {
                choice.take(new Variable(flags, shape, new ByteArrayInputStream(in.readAllBytes())));
            }
        }
    }

    private Parts array(Variable variable) throws IOException {
        int flags = variable.flags;
        double[] shape = variable.shape;
        InputStream in = variable.values;
        if (shape.length != 2) {
            throw numbers.refusal("holds an array of " + shape.length + " dimensions; save a vector or a matrix");
        }
        int rows = numbers.size(shape[0]);
        int columns = numbers.size(shape[1]);
        boolean complex = (flags & COMPLEX_FLAG) != 0;
        double[] first = element(in);
        // Octave gives a sparse logical array the class of a dense one, which would end here.
        if ((flags & LOGICAL_FLAG) != 0 && in.available() > 0) {
            throw numbers.refusal("holds a logical sparse matrix, and even G needs its signs; save it as double");
        } else if ((flags & 0xFF) != SPARSE_CLASS) {
            return numbers.dense(rows, columns, true, new Values(first, complex ? element(in) : null));
        }
        double[] own = numbers.expand(element(in), columns, first.length);
        var values = new Values(element(in), complex ? element(in) : null);
        return numbers.sparse(rows, columns, Symmetry.GENERAL, first, own, values);
    }

    private int flags(InputStream in) throws IOException {
        return (int) Arrays.stream(element(in)).findFirst().orElse(0);
    }

    private String name(InputStream in) throws IOException {
        return Arrays.stream(element(in))
                .mapToObj(code -> Character.toString((char) code))
                .collect(Collectors.joining());
    }

    /** An element of up to four bytes shares a word with its tag. All are padded to eight. */
    private double[] element(InputStream in) throws IOException {
        int first =
                ByteBuffer.wrap(numbers.bytes(in, Integer.BYTES)).order(order).getInt();
        boolean small = first >>> 16 != 0;
        int type = first & 0xFFFF;
        long length = small ? first >>> 16 : (long) numbers.read(in, 1, 'u', Integer.BYTES, order)[0];
        if (type >= KINDS.length() || KINDS.charAt(type) == '-') {
            throw numbers.damaged("it has the data type " + type);
        }
        int size = SIZES.charAt(type) - '0';
        double[] values = numbers.read(in, length / size, KINDS.charAt(type), size, order);
        in.readNBytes((int) Math.floorMod(-length - (small ? Integer.BYTES : 0), (long) Long.BYTES));
        return values;
    }
}
