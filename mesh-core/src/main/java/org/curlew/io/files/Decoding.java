package org.curlew.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.curlew.io.InputException;
import org.jspecify.annotations.Nullable;

/** Undoes gzip. Text is UTF-8, or what its byte-order mark says. */
public final class Decoding {
    private static final int BUFFER = 1 << 16;
    private static final int ZIP = 0x504B0304;
    private static final ByteOrderMark[] MARKS = {
        ByteOrderMark.UTF_8,
        ByteOrderMark.UTF_16LE,
        ByteOrderMark.UTF_16BE,
        ByteOrderMark.UTF_32LE,
        ByteOrderMark.UTF_32BE
    };

    private Decoding() {}

    /** The bytes of a file or a pipe, as they are. */
    public static InputStream open(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("cannot read " + file + ": it is a folder, not a file");
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
        }
    }

    /** The bytes inside any gzip. */
    public static InputStream unzipped(InputStream raw) throws IOException {
        var in = new PushbackInputStream(raw, 4) {
            // Gzip asks this to see whether another member follows, and a pipe cannot tell. Trying is harmless.
            @Override
            public int available() {
                return 1;
            }
        };
        return head(in) >>> 16 == 0x1F8B ? new GZIPInputStream(in, BUFFER) : in;
    }

    /** The text as UTF-8. */
    public static InputStream plain(InputStream raw) throws IOException {
        var in = new PushbackInputStream(unzipped(raw), 4);
        int head = head(in);
        String archive = archive(head);
        if (archive != null) {
            throw new IOException("it is " + archive + "; unpack it first (gzip is read as it is)"
                    + (head == ZIP ? ", or if it is a spreadsheet, save it as CSV" : ""));
        }
        var text = BOMInputStream.builder()
                .setInputStream(in)
                .setByteOrderMarks(MARKS.clone())
                .get();
        if (text.hasBOM() && !text.hasBOM(ByteOrderMark.UTF_8)) {
            return ReaderInputStream.builder()
                    .setReader(new InputStreamReader(text, Charset.forName(text.getBOMCharsetName())))
                    .setCharset(StandardCharsets.UTF_8)
                    .get();
        }
        if (head >>> 24 == 0 || (head >>> 16 & 0xFF) == 0) {
            throw new IOException("it is neither text nor a binary format that is known here; save text as utf-8,"
                    + " or with a byte-order mark");
        }
        return text;
    }

    /** The next four bytes, which stay unread; blanks stand in past the end. */
    private static int head(PushbackInputStream in) throws IOException {
        byte[] head = {' ', ' ', ' ', ' '};
        in.unread(head, 0, in.readNBytes(head, 0, head.length));
        return ByteBuffer.wrap(head).getInt();
    }

    private static @Nullable String archive(int head) {
        return switch (head) {
            case ZIP -> "a zip archive";
            case 0xFD377A58 -> "compressed with xz";
            case 0x28B52FFD -> "compressed with zstd";
            default -> head >>> 8 == 0x425A68 ? "compressed with bzip2" : null;
        };
    }
}
