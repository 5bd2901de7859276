package org.curlew.sparse.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.curlew.io.files.Decoding;
import org.curlew.io.files.FileErrors;
import org.curlew.io.files.TextScanner;

/** Opens a file once, which may be a pipe, and hands it to the reader that its first bytes call for. */
final class Source {
    private static final int SNIFFED = 1 << 16;
    private static final String HDF5 = "\u0089HDF";

    private Source() {}

    /**
     * Reads a format that describes itself, or else has a table or plain text read.
     *
     * @param named a file, perhaps with {@linkplain FileName what to pick} from it
     */
    static Parts read(Path named, Need need, Function<Sheet, Parts> table, Function<TextScanner, Parts> text) {
        FileName name = FileName.of(named);

        try (InputStream raw = Decoding.open(name.file());
                var in = new PushbackInputStream(Decoding.unzipped(raw), SNIFFED)) {
            String signature = signature(in);
            var numbers = new Numbers(name.toString());
            if (MatFiles.begins(signature)) {
                return MatFiles.read(in, name, numbers);
            } else if (NumpyFiles.begins(signature)) {
                return NumpyFiles.read(in, signature, name, numbers);
            } else if (PetscFiles.begins(signature)) {
                return PetscFiles.read(in, name, need, numbers);
            } else if (signature.startsWith(HDF5)) {
                throw numbers.refusal(
                        "is an HDF5 file; save the matrix with scipy.sparse.save_npz, or in MATLAB or Octave with -v7");
            } else if (HypreFiles.beginsBinary(signature)) {
                throw numbers.refusal("is a binary IJ file of hypre; print it as text, by HYPRE_IJMatrixPrint or"
                        + " HYPRE_IJVectorPrint");
            }
            var decoded = new PushbackInputStream(Decoding.plain(in), SNIFFED);
            String head = new String(peek(decoded, SNIFFED), StandardCharsets.UTF_8);
            boolean market = head.toLowerCase(Locale.ROOT).contains("%matrixmarket");
            boolean variables = !market && TextVariables.begins(head);
            Optional<Csv> csv = market || variables ? Optional.empty() : Csv.of(name, head);
            if (csv.isPresent()) {
                return table.apply(csv.get().read(decoded));
            } else if (market && name.picks()) {
                throw numbers.refusal("picks from a Matrix Market file, which holds one object; leave out the colon");
            }
            try (TextScanner scanner = TextScanner.of(name.toString(), decoded)) {
                return variables
                        ? TextVariables.read(scanner, name, need, numbers)
                        : name.picks()
                                ? table.apply(Sheet.bare(name, DenseArray.readBare(scanner)))
                                : text.apply(scanner);
            }
        } catch (IOException e) {
            throw FileErrors.cannotRead(name, e);
        }
    }

    static boolean isBinary(Path named) {
        if (!Files.isRegularFile(named)) {
            return FileName.of(named).picks();
        }
        try (InputStream raw = Decoding.open(named);
                var in = new PushbackInputStream(Decoding.unzipped(raw), SNIFFED)) {
            String head = signature(in);
            return MatFiles.begins(head)
                    || NumpyFiles.begins(head)
                    || PetscFiles.begins(head)
                    || head.startsWith(HDF5)
                    || HypreFiles.beginsBinary(head);
        } catch (IOException e) {
            throw FileErrors.cannotRead(named.toString(), e);
        }
    }

    /** The next bytes, which stay unread. */
    static byte[] peek(PushbackInputStream in, int count) throws IOException {
        byte[] next = in.readNBytes(count);
        in.unread(next);
        return next;
    }

    /** The first bytes, a character for each. */
    private static String signature(PushbackInputStream in) throws IOException {
        return new String(peek(in, SNIFFED), StandardCharsets.ISO_8859_1);
    }
}
