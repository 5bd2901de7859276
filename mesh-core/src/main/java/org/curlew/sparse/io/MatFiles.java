package org.curlew.sparse.io;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.curlew.io.internal.FileErrors;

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
    private static final int MOST_LISTED = 20;
    // By the number of a data type: its kind, and its size in bytes.
    private static final String KINDS = "-iuiuiuf-f--iu";
    private static final String SIZES = "01122444080088";

    private final Numbers numbers;
    private final ByteOrder order;

    private MatFiles(Numbers numbers, ByteOrder order) {
        this.numbers = numbers;
        this.order = order;
    }

    static boolean begins(String head) {
        return head.startsWith("MATLAB ")
                && head.length() >= HEADER
                && List.of("IM", "MI").contains(head.substring(HEADER - 2, HEADER));
    }

    /** The variable of that name; or, if the name is empty, the only one with numbers. */
    static Parts read(InputStream in, String wanted, Numbers numbers) throws IOException {
        String header = new String(numbers.bytes(in, HEADER), StandardCharsets.ISO_8859_1);
        if (header.startsWith("MATLAB 7.3")) {
            throw numbers.refusal("is of version 7.3, which is HDF5; save it with -v7");
        }
        var file = new MatFiles(numbers, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        Map<String, byte[]> variables = new LinkedHashMap<>();
        for (byte[] tag = in.readNBytes(Long.BYTES); tag.length > 0; tag = in.readNBytes(Long.BYTES)) {
            byte[] body = file.body(tag, in);
            var rest = new ByteArrayInputStream(body);
            int kind = body.length == 0 ? 0 : file.flags(rest) & 0xFF;
            if (kind >= SPARSE_CLASS && kind <= LAST_NUMERIC_CLASS) {
                file.element(rest);
                String name = file.name(rest);
                variables.put(name, wanted.isEmpty() || name.equals(wanted) ? body : new byte[0]);
            }
        }
        // MATLAB keeps the insides of its objects in an array without a name.
        variables.remove("");
        byte[] chosen = wanted.isEmpty() && variables.size() == 1
                ? variables.values().iterator().next()
                : variables.get(wanted);
        if (chosen == null) {
            String names = variables.keySet().stream()
                    .limit(MOST_LISTED)
                    .map(FileErrors::quote)
                    .collect(Collectors.joining(", "));
            throw numbers.refusal(
                    variables.isEmpty()
                            ? "holds no array of numbers outside cells and structures; save the matrix by itself"
                            : "holds the variables " + names + "; name one after a colon, as in system.mat:A");
        }
        return file.array(new ByteArrayInputStream(chosen));
    }

    private byte[] body(byte[] tag, InputStream in) throws IOException {
        ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(tag, Long.BYTES)).order(order);
        byte[] body = numbers.bytes(in, words.getInt(Integer.BYTES));
        if (words.getInt(0) != COMPRESSED) {
            return words.getInt(0) == MATRIX ? body : new byte[0];
        }
        try (var inflated = new InflaterInputStream(new ByteArrayInputStream(body))) {
            ByteBuffer inner =
                    ByteBuffer.wrap(numbers.bytes(inflated, Long.BYTES)).order(order);
            // Octave's count can be too high. The elements have counts of their own, and reading to the end checks the
            // sum.
            return inner.getInt(0) == MATRIX ? inflated.readAllBytes() : new byte[0];
        } catch (ZipException | EOFException e) {
            throw numbers.damaged("a variable cannot be unpacked");
        }
    }

    private Parts array(InputStream in) throws IOException {
        int flags = flags(in);
        double[] shape = element(in);
        name(in);
        if (shape.length != 2) {
            throw numbers.refusal("holds an array of " + shape.length + " dimensions; save a vector or a matrix");
        }
        int rows = numbers.size(shape[0]);
        int columns = numbers.size(shape[1]);
        boolean complex = (flags & COMPLEX_FLAG) != 0;
        if ((flags & 0xFF) != SPARSE_CLASS) {
            return numbers.dense(rows, columns, true, element(in), complex ? element(in) : null);
        }
        double[] indices = element(in);
        return numbers.sparse(
                rows,
                columns,
                indices,
                numbers.expand(element(in), columns, indices.length),
                element(in),
                complex ? element(in) : null);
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
