package org.curlew.mesh.io;

import java.nio.ByteOrder;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;
import org.curlew.io.files.TextScanner;

/** The values in a Gmsh file's sections, which come in the same order as text and in binary. */
final class GmshValues {
    private final TextScanner scanner;
    private final boolean version4;
    private final boolean version40;
    private final boolean binary;
    private final boolean longSizes;

    /** Reads the body of {@code $MeshFormat}. */
    GmshValues(TextScanner scanner) {
        this.scanner = scanner;
        String version = scanner.nextWord();
        if (!version.matches("2(\\.[012]0*)?|4(\\.[01]0*)?")) {
            throw unsupported(scanner, FileErrors.quote(version));
        }
        version4 = version.startsWith("4");
        version40 = version.matches("4(\\.0+)?");
        binary = scanner.nextInt() != 0;
        int dataSize = scanner.nextInt();
        longSizes = version4 && dataSize == Long.BYTES;
        if (binary && dataSize != Long.BYTES && !(version4 && dataSize == Integer.BYTES)) {
            throw error("binary values of " + dataSize + " bytes cannot be read; save the mesh as text");
        }
        if (binary) {
            scanner.skipLine();
            int one = scanner.readInt();
            if (one != 1 && Integer.reverseBytes(one) != 1) {
                throw error("the header promises binary data, and none follows; copy the file again, in binary mode");
            }
            scanner.order(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
    }

    static InputException unsupported(TextScanner scanner, String version) {
        return scanner.error("Gmsh format " + version + " is not read, only 2 and 4;"
                + " convert it with: gmsh OLD.msh -save -format msh41 -o NEW.msh");
    }

    boolean isVersion4() {
        return version4;
    }

    boolean isVersion40() {
        return version40;
    }

    boolean isBinary() {
        return binary;
    }

    /** Lines mean nothing among binary data. */
    InputException error(String message) {
        return binary ? new InputException(scanner.name() + ": " + message) : scanner.error(message);
    }

    int nextInt() {
        return binary ? scanner.readInt() : (int) nextText(Integer.MAX_VALUE);
    }

    /** A count or a tag of a node or element. */
    long nextSize() {
        long size = !binary ? nextText(Long.MAX_VALUE) : longSizes ? scanner.readLong() : scanner.readInt();
        if (size < 0) {
            throw error("a count or tag is negative (" + size + "); the file is damaged, so save the mesh again");
        }
        return size;
    }

    /** The tag of a node or element, which in format 4.0 is shorter than a count. */
    long nextTag() {
        return version40 && binary ? Integer.toUnsignedLong(nextInt()) : nextSize();
    }

    /** A count on a line of its own, which is text even in a binary file. */
    long countLine() {
        long count = scanner.nextLong();
        scanner.skipLine();
        return count;
    }

    double nextCoordinate() {
        if (!binary) {
            requireMore();
            return scanner.nextDouble();
        }
        double value = scanner.readDouble();
        if (!Double.isFinite(value)) {
            throw error("a node has the coordinate " + value + "; the file is damaged, so save the mesh again");
        }
        return value;
    }

    /** Passes numbers that need not be finite. */
    void skipDoubles(int count) {
        for (int k = 0; k < count; k++) {
            if (binary) {
                scanner.readLong();
            } else {
                scanner.nextWord();
            }
        }
    }

    private long nextText(long limit) {
        requireMore();
        long value = scanner.nextLong();
        if (Math.abs(value) > limit) {
            throw error(value + " is too large for a tag or type; the limit is " + limit);
        }
        return value;
    }

    private void requireMore() {
        if (scanner.hasNext() && scanner.peek() == '$') {
            throw error("the section ends with fewer entries than its count says; correct the count, or save it again");
        }
    }
}
