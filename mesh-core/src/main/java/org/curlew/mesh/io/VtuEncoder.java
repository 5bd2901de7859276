package org.curlew.mesh.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;

/** Writes the arrays of a VTK XML file in base 64, a piece at a time. */
final class VtuEncoder {
    /** A multiple of 3, so that the pieces of base 64 join without padding. */
    private static final int PIECE = 3 << 14;

    private final ByteBuffer bytes = ByteBuffer.allocate(PIECE + 64).order(ByteOrder.LITTLE_ENDIAN);
    private final OutputStream out;

    private final boolean compressed;
    private final List<byte[]> blocks = new ArrayList<>();

    /** So many items of {@code itemSize} bytes each, which are made only as they are written. */
    record Array(String type, String name, int components, int itemSize, int items, ObjIntConsumer<ByteBuffer> put) {
        static Array of(String name, int[] values) {
            return new Array("Int32", name, 1, Integer.BYTES, values.length, (out, k) -> out.putInt(values[k]));
        }

        static Array of(String name, int count, IntFunction<double[]> vectors) {
            return new Array("Float64", name, 3, 3 * Double.BYTES, count, (out, k) -> {
                for (double component : vectors.apply(k)) {
                    out.putDouble(component);
                }
            });
        }
    }

    VtuEncoder(OutputStream out, boolean compressed) {
        this.out = out;
        this.compressed = compressed;
    }

    void start() throws IOException {
        text(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\""
                        + (compressed ? " compressor=\"vtkZLibDataCompressor\"" : "") + ">\n<UnstructuredGrid>\n");
    }

    void write(Array array) throws IOException {
        long size = (long) array.itemSize * array.items;
        text("<DataArray type=\"" + array.type + "\" Name=\"" + escaped(array.name)
                + (array.components == 1 ? "" : "\" NumberOfComponents=\"" + array.components)
                + "\" format=\"binary\">\n");
        if (!compressed) {
            bytes.putLong(size);
        }
        for (int item = 0; item < array.items; item++) {
            array.put.accept(bytes, item);
            if (bytes.position() >= PIECE) {
                encode(PIECE);
            }
        }
        encode(bytes.position());
        if (compressed) {
            writeBlocks(size);
        }
        text("\n</DataArray>\n");
    }

    private void encode(int length) throws IOException {
        byte[] piece = new byte[length];
        bytes.flip().get(piece).compact();
        if (!compressed) {
            out.write(Base64.getEncoder().encode(piece));
        } else if (length > 0) {
            var block = new ByteArrayOutputStream();
            try (var deflater = new DeflaterOutputStream(block)) {
                deflater.write(piece);
            }
            blocks.add(block.toByteArray());
        }
    }

    /**
     * A header, in Base64 of its own, has the number of blocks, the plain size of a whole one and of a partial last,
     * and each one's compressed size.
     */
    private void writeBlocks(long size) throws IOException {
        ByteBuffer header =
                ByteBuffer.allocate(Long.BYTES * (3 + blocks.size())).order(ByteOrder.LITTLE_ENDIAN);
        header.putLong(blocks.size()).putLong(PIECE).putLong(size % PIECE);
        var all = new ByteArrayOutputStream();
        for (byte[] block : blocks) {
            header.putLong(block.length);
            all.writeBytes(block);
        }
        blocks.clear();
        out.write(Base64.getEncoder().encode(header.array()));
        out.write(Base64.getEncoder().encode(all.toByteArray()));
    }

    void text(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** What XML cannot hold at all becomes the replacement character. */
    static String escaped(String text) {
        return text.codePoints()
                .map(c -> c < ' ' || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c)
                .mapToObj(c -> "<>&\"'".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
                .collect(Collectors.joining());
    }
}
