package org.curlew.sparse.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.curlew.io.files.Decoding;
import org.curlew.io.files.FileErrors;
import org.curlew.io.files.TextScanner;

/** Opens a file once, which may be a pipe, and hands it to the reader that its first bytes call for. */
record Source(FileName name, List<Path> ranks, Need need, Consumer<String> notes) {
    private static final int SNIFFED = 1 << 16;
    private static final String HDF5 = "\u0089HDF";

    /** Reads a file, perhaps with {@linkplain FileName what to pick} from it. */
    static Parts read(Path named, Need need, Consumer<String> notes) {
        List<Path> ranks = HypreFiles.ranks(named);
        var source = new Source(FileName.of(ranks.get(0)), ranks, need, notes);
        try (InputStream raw = Decoding.open(source.name.file());
                var in = new PushbackInputStream(Decoding.unzipped(raw), SNIFFED)) {
            return source.fromBytes(in);
        } catch (IOException e) {
            throw FileErrors.cannotRead(source.name, e);
        }
    }

    private Parts fromBytes(PushbackInputStream in) throws IOException {
        String signature = new String(peek(in, SNIFFED), StandardCharsets.ISO_8859_1);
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
            return fromTable(csv.get().read(decoded));
        } else if (market && name.picks()) {
            throw numbers.refusal("picks from a Matrix Market file, which holds one object; leave out the colon");
        }
        try (TextScanner text = TextScanner.of(name.toString(), decoded)) {
            return variables ? TextVariables.read(text, name, need, numbers) : fromText(text);
        }
    }

    private Parts fromText(TextScanner in) {
        if (name.picks()) {
            return fromTable(Sheet.bare(name, DenseArray.readBare(in)));
        }
        Optional<Header> header = Header.read(in);
        if (header.isPresent()) {
            return header.get().readBody(in);
        } else if (!need.vectors()) {
            return HypreFiles.startsMatrix(in) ? HypreFiles.matrix(in, ranks) : TripletTables.read(in, need);
        }
        return HypreFiles.isFirstRank(name.file())
                ? Parts.of(HypreFiles.vector(in, ranks))
                : fromTable(Sheet.bare(name, HypreFiles.vectorIfIndexed(DenseArray.readBare(in))));
    }

    private Parts fromTable(Sheet sheet) {
        return need.vectors() ? VectorTables.read(sheet, need.length(), notes) : TripletTables.read(sheet, need);
    }

    static boolean isBinary(Path named) {
        if (!Files.isRegularFile(named)) {
            return FileName.of(named).picks();
        }
        try (InputStream raw = Decoding.open(named);
                var in = new PushbackInputStream(Decoding.unzipped(raw), SNIFFED)) {
            String head = new String(peek(in, SNIFFED), StandardCharsets.ISO_8859_1);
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
}
