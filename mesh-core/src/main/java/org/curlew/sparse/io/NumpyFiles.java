package org.curlew.sparse.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.curlew.io.files.FileErrors;
import org.curlew.sparse.io.Numbers.Values;

/** What {@code numpy.save}, {@code numpy.savez} and {@code scipy.sparse.save_npz} write. */
final class NumpyFiles {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int LONGEST_HEADER = 1 << 16;
    private static final List<String> SPARSE_KEYS =
            List.of("format", "shape", "data", "indices", "indptr", "row", "col");
    private static final Pattern HEADER = Pattern.compile(
            "\\{'descr': *'([<>|=])([a-zA-Z])(\\d{1,3})', *'fortran_order': *(True|False), *'shape': *\\(([\\d, L]{0,60})\\)");

    private final Numbers numbers;
    private final Map<String, Array> arrays = new LinkedHashMap<>();

    private record Array(int[] shape, boolean byColumn, Values values, String text) {}

    private NumpyFiles(Numbers numbers) {
        this.numbers = numbers;
    }

    static boolean begins(String head) {
        return head.startsWith(MAGIC)
                || (head.startsWith("PK\u0003\u0004")
                        && head.substring(0, Math.min(head.length(), 300)).contains(".npy"));
    }

    static Parts read(PushbackInputStream in, String head, FileName name, Numbers numbers) throws IOException {
        var file = new NumpyFiles(numbers);
        if (head.startsWith(MAGIC)) {
            // numpy.save may be called on one open file many times.
            var choice = new Choice<Array>(name);
            while (Source.peek(in, 1).length > 0) {
                Array array = file.array(in);
                if (choice.wants("")) {
                    choice.take(array);
                }
            }
            return file.dense(choice.chosen());
        }
        // Only the directory at its end describes an archive that was written into a pipe, and that needs a file.
        if (Files.isRegularFile(name.file())) {
            try (InputStream raw = Files.newInputStream(name.file())) {
                if (raw.read() == head.charAt(0)) {
                    return file.archive(name.file(), name);
                }
            }
        }
        Path copy = Files.createTempFile("curlew", ".npz");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return file.archive(copy, name);
        } finally {
            Files.delete(copy);
        }
    }

    private Parts archive(Path archive, FileName name) throws IOException {
        try (var zip = new ZipFile(archive.toFile())) {
            boolean sparse = zip.getEntry("format.npy") != null && !name.picks();
            var choice = new Choice<ZipEntry>(name);
            for (ZipEntry entry : zip.stream().toList()) {
                String key = entry.getName().replaceFirst("\\.npy$", "");
                if (sparse && SPARSE_KEYS.contains(key)) {
                    arrays.put(key, array(zip, entry));
                } else if (choice.wants(key)) {
                    choice.take(entry);
                }
            }
            return sparse ? sparse() : dense(array(zip, choice.chosen()));
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw numbers.damaged("its zip data cannot be unpacked");
        }
    }

    private Array array(ZipFile zip, ZipEntry entry) throws IOException {
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            Array array = array(in);
            IOUtils.consume(in);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw numbers.damaged("a checksum is wrong");
            }
            return array;
        }
    }

    private Array array(InputStream in) throws IOException {
        byte[] start = numbers.bytes(in, MAGIC.length() + 2);
        double length = numbers.read(in, 1, 'u', start[MAGIC.length()] == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN)[0];
        Matcher header = HEADER.matcher(
                new String(numbers.bytes(in, (int) Math.min(length, LONGEST_HEADER)), StandardCharsets.ISO_8859_1));
        if (!header.lookingAt() || "fiucbSU".indexOf(header.group(2).charAt(0)) < 0) {
            throw numbers.refusal(
                    "holds no plain array of numbers; a sparse matrix needs scipy.sparse.save_npz, not numpy.save");
        }
        int[] shape = Arrays.stream(header.group(5).split("[, L]+", -1))
                .filter(word -> !word.isEmpty())
                .mapToInt(word -> numbers.size(Double.parseDouble(word)))
                .toArray();
        long count = (long) Math.min(1e12, Arrays.stream(shape).asDoubleStream().reduce(1, (u, v) -> u * v));
        ByteOrder order = header.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        char kind = header.group(2).charAt(0);
        int size = Integer.parseInt(header.group(3));
        boolean byColumn = header.group(4).equals("True");
        if (kind == 'S' || kind == 'U') {
            String text = new String(numbers.bytes(in, kind == 'U' ? 4 * size : size), StandardCharsets.ISO_8859_1);
            return new Array(shape, byColumn, new Values(new double[0], null), text.replace("\0", ""));
        }
        Values values = kind == 'c'
                ? Values.ofPairs(numbers.read(in, 2 * count, 'f', size / 2, order))
                : new Values(numbers.read(in, count, kind == 'b' ? 'u' : kind, size, order), null);
        return new Array(shape, byColumn, values, "");
    }

    private Parts dense(Array array) {
        if (array.shape.length < 1 || array.shape.length > 2) {
            throw numbers.refusal("holds an array of " + array.shape.length + " dimensions; save a vector or a matrix");
        }
        return numbers.dense(
                array.shape[0], array.shape.length == 1 ? 1 : array.shape[1], array.byColumn, array.values);
    }

    private Parts sparse() {
        double[] shape = get("shape").values.real();
        if (shape.length != 2) {
            throw numbers.refusal("holds a sparse array of " + shape.length + " dimensions; save it with two");
        }
        int rows = numbers.size(shape[0]);
        int columns = numbers.size(shape[1]);
        String format = get("format").text;
        if (!List.of("coo", "csr", "csc").contains(format)) {
            throw numbers.refusal("holds a matrix in the format " + FileErrors.quote(format)
                    + "; convert it with .tocsr() before saving");
        }
        double[] i = format.equals("csr")
                ? expanded(rows)
                : get(format.equals("coo") ? "row" : "indices").values.real();
        double[] j = format.equals("csc")
                ? expanded(columns)
                : get(format.equals("coo") ? "col" : "indices").values.real();
        if (format.equals("coo") && i.length != j.length) {
            throw numbers.damaged("its indices differ in length");
        }
        return numbers.sparse(rows, columns, Symmetry.GENERAL, i, j, get("data").values);
    }

    private double[] expanded(int lines) {
        return numbers.expand(
                get("indptr").values.real(), lines, get("indices").values.real().length);
    }

    private Array get(String name) {
        Array array = arrays.get(name);
        if (array == null) {
            throw numbers.damaged("it lacks the array '" + name + "'");
        }
        return array;
    }
}
