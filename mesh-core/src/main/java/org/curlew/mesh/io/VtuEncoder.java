package org.curlew.mesh.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** Writes the arrays of a VTK XML file in base 64, a piece at a time. */
final class VtuEncoder {
    static final String START =
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\""
                    + " byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n";
    static final String END = "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
    /** A multiple of 3, so that the pieces of base 64 join without padding. */
    private static final int PIECE = 3 << 14;

    final ByteBuffer bytes = ByteBuffer.allocate(PIECE + 64).order(ByteOrder.LITTLE_ENDIAN);
    private final OutputStream out;

    VtuEncoder(OutputStream out) {
        this.out = out;
    }

    void put(double[] vector) {
        bytes.putDouble(vector[0]).putDouble(vector[1]).putDouble(vector[2]);
    }

    void array(String type, String name, int components, long size, int items, IntConsumer putItem) throws IOException {
        text("<DataArray type=\"" + type + "\" Name=\"" + escaped(name)
                + (components == 1 ? "" : "\" NumberOfComponents=\"" + components) + "\" format=\"binary\">\n");
        bytes.putLong(size);
        for (int item = 0; item < items; item++) {
            putItem.accept(item);
            if (bytes.position() >= PIECE) {
                encode(PIECE);
            }
        }
        encode(bytes.position());
        text("\n</DataArray>\n");
    }

    private void encode(int length) throws IOException {
        byte[] piece = new byte[length];
        bytes.flip().get(piece).compact();
        out.write(Base64.getEncoder().encode(piece));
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
