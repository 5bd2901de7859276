package org.curlew.experiments.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.curlew.io.files.AtomicFile;
import org.curlew.io.files.Drafts;
import org.curlew.io.files.FileErrors;
import org.curlew.mpi.messages.Communicator;
import org.curlew.workbench.report.Escapes;

/** A field as one VTU file for each rank, and a {@code .pvtu} file that lists them. None gets its name before all are complete. */
final class ParallelVtu {
    private ParallelVtu() {}

    /** The first so many ranks write. */
    static void write(Communicator communicator, int pieces, Path out, FieldOutput fields, Console console) {
        String stem = String.valueOf(out.getFileName()).replaceFirst("(?i)\\.(p?vtu)(\\.gz)?$", "");
        Path index =
                out.toString().toLowerCase(Locale.ROOT).endsWith(".pvtu") ? out : out.resolveSibling(stem + ".pvtu");
        Path piece = out.resolveSibling(pieceName(stem, communicator.rank()));
        Path draft = Drafts.in(out.toAbsolutePath().resolveSibling(""));
        boolean writes = communicator.rank() < pieces;
        Set<String> vectors;
        try {
            vectors = communicator.agreed(() -> {
                AtomicFile.requireWritable(piece);
                AtomicFile.requireWritable(index);
                return writes ? fields.write(draft, Map.of()) : Set.<String>of();
            });
            communicator.check(writes ? () -> rename(draft, piece) : () -> {});
        } finally {
            Drafts.discard(draft);
        }
        communicator.check(() -> {
            if (communicator.rank() == 0) {
                AtomicFile.writeText(index, listing(stem, pieces, vectors));
            }
        });
        if (!index.equals(out)) {
            console.aside("each rank writes its own piece of the field; open " + index);
        }
    }

    private static String pieceName(String stem, int rank) {
        return stem + "_" + rank + ".vtu";
    }

    private static void rename(Path draft, Path piece) {
        try {
            Files.move(draft, piece, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw FileErrors.cannotWrite(piece, e);
        }
    }

    private static String listing(String stem, int pieces, Set<String> vectors) {
        var text = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <VTKFile type="PUnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <PUnstructuredGrid GhostLevel="0">
                <PPoints><PDataArray type="Float64" Name="points" NumberOfComponents="3"/></PPoints>
                <PCellData>
                """);
        vectors.forEach(
                name -> text.append("<PDataArray type=\"Float64\" Name=\"" + name + "\" NumberOfComponents=\"3\"/>\n"));
        text.append("<PDataArray type=\"Int32\" Name=\"region\"/>\n</PCellData>\n");
        IntStream.range(0, pieces)
                .forEach(rank -> text.append("<Piece Source=\"" + Escapes.markup(pieceName(stem, rank)) + "\"/>\n"));
        return text + "</PUnstructuredGrid>\n</VTKFile>\n";
    }
}
