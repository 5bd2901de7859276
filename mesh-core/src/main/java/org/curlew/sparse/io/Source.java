package org.curlew.sparse.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.curlew.io.InputException;
import org.curlew.io.internal.Decoding;
import org.curlew.io.internal.FileErrors;
import org.curlew.io.internal.TextScanner;

/** Opens a file once, which may be a pipe, and hands it to the reader that its first bytes call for. */
final class Source {
    private static final int SNIFFED = 1 << 13;
    private static final String HDF5 = "\u0089HDF";

    private Source() {}

    /**
     * Reads a binary format, or else has the text read. A name such as {@code system.mat:A} picks a variable of a MATLAB file.
     *
     * @param vectors whether vectors are wanted, where a file may hold a matrix too
     */
    static Parts read(Path named, boolean vectors, boolean complex, Function<TextScanner, Parts> text) {
        String[] split = fileAndVariable(named);
        boolean picks = picksVariable(named);
        Path file = picks ? Path.of(split[0]) : named;
        String name = named.toString();
        if (Files.isDirectory(file)) {
            throw new InputException("cannot read " + file + ": it is a folder, not a file");
        }
        try (InputStream raw = Files.newInputStream(file);
                var in = new PushbackInputStream(Decoding.unzipped(raw), SNIFFED)) {
            String head = peek(in);
            var numbers = new Numbers(name, complex);
            if (MatFiles.begins(head)) {
                return MatFiles.read(in, picks ? split[1] : "", numbers);
            } else if (picks) {
                throw new InputException(name + ": only a MATLAB file has variables to pick; save it with -v7");
            } else if (NumpyFiles.begins(head)) {
                return NumpyFiles.read(in, head, numbers);
            } else if (PetscFiles.begins(head)) {
                return PetscFiles.read(in, vectors, numbers);
            } else if (head.startsWith(HDF5)) {
                throw new InputException(
                        name
                                + " is an HDF5 file; save the matrix with scipy.sparse.save_npz, or in MATLAB or Octave with -v7");
            }
            var decoded = new PushbackInputStream(Decoding.plain(in), SNIFFED);
            try (TextScanner scanner = TextScanner.of(name, Dialects.plain(decoded, peek(decoded)))) {
                return text.apply(scanner);
            }
        } catch (IOException e) {
            throw FileErrors.cannotRead(name, e);
        }
    }

    static boolean isBinary(Path named) {
        if (!Files.isRegularFile(named)) {
            return picksVariable(named);
        }
        try (InputStream raw = Files.newInputStream(named);
                var in = new PushbackInputStream(Decoding.unzipped(raw), SNIFFED)) {
            String head = peek(in);
            return MatFiles.begins(head) || NumpyFiles.begins(head) || PetscFiles.begins(head) || head.startsWith(HDF5);
        } catch (IOException e) {
            throw FileErrors.cannotRead(named.toString(), e);
        }
    }

    private static boolean picksVariable(Path named) {
        String[] split = fileAndVariable(named);
        return split.length == 2 && !Files.exists(named) && Files.isRegularFile(Path.of(split[0]));
    }

    private static String[] fileAndVariable(Path named) {
        return named.toString().split(":(?=[A-Za-z]\\w*$)", -1);
    }

    private static String peek(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(SNIFFED);
        in.unread(head);
        return new String(head, StandardCharsets.ISO_8859_1);
    }
}
