package org.curlew.io.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.zip.GZIPOutputStream;
import org.curlew.io.InputException;

/**
 * Writes a file so that it is replaced only once it is complete: the bytes go to a new file beside it, which then takes
 * its name. Links are followed, a pipe is written directly, and a name that ends in {@code .gz} is gzipped. Every
 * failure is an {@link InputException}.
 */
public final class AtomicFile {
    private static final int BUFFER = 1 << 16;

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes it all to a buffered stream. Flush any writer put on top; there is no need to close. */
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Writes text as UTF-8. */
    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes a file, whose folder must exist. */
    public static void write(Path file, Content content) {
        write(file, content, file.toString().endsWith(".gz"));
    }

    /** The same, but never gzipped. */
    public static void writeAsItIs(Path file, Content content) {
        write(file, content, false);
    }

    private static void write(Path file, Content content, boolean gzip) {
        try {
            if (isPipe(file)) {
                pour(content, Files.newOutputStream(file), gzip);
                return;
            }
            Path target = target(file);
            Path draft = Drafts.in(target.resolveSibling(""));
            try {
                pour(content, Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), gzip);
                keepPermissions(target, draft);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Drafts.discard(draft);
            }
        } catch (IOException e) {
            throw FileErrors.cannotWrite(file, e);
        }
    }

    /** Fails now if {@link #write} could not even start; leaves nothing behind. */
    public static void requireWritable(Path file) {
        try {
            if (!isPipe(file)) {
                probe(target(file).resolveSibling(""));
            }
        } catch (IOException e) {
            throw FileErrors.cannotWrite(file, e);
        }
    }

    /** Makes a folder and its parents where they are missing, and fails now if files cannot be written in it. */
    public static void createFolder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            probe(folder);
        } catch (IOException e) {
            throw FileErrors.cannotWrite(folder, e);
        }
    }

    private static boolean isPipe(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    private static Path target(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder; name a file in it");
        }
        if (!Files.exists(file)) {
            Path target = file.toAbsolutePath();
            if (!Files.isDirectory(target.resolveSibling(""))) {
                throw new IOException("its folder does not exist; create that first");
            }
            return target;
        }
        if (!Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        return file.toRealPath();
    }

    private static void probe(Path folder) throws IOException {
        Path draft = Drafts.in(folder);
        try {
            Files.createFile(draft);
        } finally {
            Drafts.discard(draft);
        }
    }

    private static void pour(Content content, OutputStream raw, boolean gzip) throws IOException {
        try (raw;
                var out = new BufferedOutputStream(gzip ? new GZIPOutputStream(raw, BUFFER) : raw, BUFFER)) {
            content.writeTo(out);
        }
    }

    private static void keepPermissions(Path target, Path draft) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
            view.setPermissions(Files.getPosixFilePermissions(target));
        }
    }
}
