package org.curlew.mesh.io;

import java.nio.ByteOrder;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;
import org.curlew.io.files.TextScanner;

/** The values in a Gmsh file's sections, which come in the same order as text and in binary. */
record GmshValues(TextScanner scanner, boolean isVersion4, boolean isVersion40, boolean isBinary, boolean longSizes) {
    /** Reads the body of {@code $MeshFormat}. */
    static GmshValues read(TextScanner scanner) {
        String version = scanner.nextWord();
        if (!version.matches("2(\\.[012]0*)?|4(\\.[01]0*)?")) {
            throw unsupported(scanner, FileErrors.quote(version));
        }
        boolean version4 = version.startsWith("4");
        boolean binary = scanner.nextInt() != 0;
        int dataSize = scanner.nextInt();
        var values = new GmshValues(
                scanner, version4, version.matches("4(\\.0+)?"), binary, version4 && dataSize == Long.BYTES);
        if (binary && dataSize != Long.BYTES && !(version4 && dataSize == Integer.BYTES)) {
            throw values.error("binary values of " + dataSize + " bytes cannot be read; save the mesh as text");
        }
        if (binary) {
            scanner.skipLine();
            int one = scanner.readInt();
            if (one != 1 && Integer.reverseBytes(one) != 1) {
                throw values.error(
                        "the header promises binary data, and none follows; copy the file again, in binary mode");
            }
            scanner.order(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
        return values;
    }

    GmshValues asText() {
        return new GmshValues(scanner, isVersion4, isVersion40, false, longSizes);
    }

    static InputException unsupported(TextScanner scanner, String version) {
        return scanner.error("Gmsh format " + version + " is not read, only 2 and 4;"
                + " convert it with: gmsh OLD.msh -save -format msh41 -o NEW.msh");
    }

    /** Lines mean nothing among binary data. */
    InputException error(String message) {
        return isBinary ? new InputException(scanner.name() + ": " + message) : scanner.error(message);
    }

    int nextInt() {
        return isBinary ? scanner.readInt() : text().nextInt();
    }

    /** A count or a tag of a node or element. */
    long nextSize() {
        long size = !isBinary ? text().nextLong() : longSizes ? scanner.readLong() : scanner.readInt();
        if (size < 0) {
            throw error("a count or tag is negative (" + size + "); the file is damaged, so save the mesh again");
        }
        return size;
    }

    /** The tag of a node or element, which in format 4.0 is shorter than a count. */
    long nextTag() {
        return isVersion40 && isBinary ? Integer.toUnsignedLong(nextInt()) : nextSize();
    }

    /** A count on a line of its own, which is text even in a binary file. */
    long countLine() {
        long count = scanner.nextLong();
        scanner.skipLine();
        return count;
    }

    double nextCoordinate() {
        if (!isBinary) {
            return text().nextDouble();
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
            if (isBinary) {
                scanner.readLong();
            } else {
                scanner.nextWord();
            }
        }
    }

    /** The scanner, once it is known that the section goes on. */
    private TextScanner text() {
        if (scanner.hasNext() && scanner.peek() == '$') {
            throw error("the section ends with fewer entries than its count says; correct the count, or save it again");
        }
        return scanner;
    }
}
