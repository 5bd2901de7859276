package org.curlew.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Undoes gzip, byte-order marks, UTF-16 and UTF-32, going by the first bytes of a stream. */
public final class Decoding {
    private static final int BUFFER = 1 << 16;

    private Decoding() {}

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
            throw new IOException("it is " + archive + "; unpack it first (gzip is read as it is)");
        }
        Charset wide = wideCharset(head);
        if (wide != null) {
            in = new PushbackInputStream(new AsUtf8(new InputStreamReader(in, wide)), 4);
            head = head(in);
        }
        if (head >>> 8 == 0xEFBBBF) {
            in.readNBytes(3);
        }
        return in;
    }

    /** The next four bytes, which stay unread; blanks stand in past the end. */
    private static int head(PushbackInputStream in) throws IOException {
        byte[] head = {' ', ' ', ' ', ' '};
        in.unread(head, 0, in.readNBytes(head, 0, head.length));
        return ByteBuffer.wrap(head).getInt();
    }

    private static @Nullable String archive(int head) {
        return switch (head) {
            case 0x504B0304 -> "a zip archive";
            case 0xFD377A58 -> "compressed with xz";
            case 0x28B52FFD -> "compressed with zstd";
            default -> head >>> 8 == 0x425A68 ? "compressed with bzip2" : null;
        };
    }

    /** Without a mark, the zero bytes round a first ASCII character tell the encoding. */
    private static @Nullable Charset wideCharset(int head) {
        if (head == 0) {
            return null;
        } else if (head == 0xFFFE0000 || (head & 0x80FFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        } else if (head == 0x0000FEFF || (head & 0xFFFFFF80) == 0) {
            return Charset.forName("UTF-32BE");
        } else if (head >>> 16 == 0xFFFE || (head & 0x80FF80FF) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return head >>> 16 == 0xFEFF || (head & 0xFF80FF80) == 0 ? StandardCharsets.UTF_16BE : null;
    }

    private static final class AsUtf8 extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[BUFFER];
        private ByteBuffer bytes = ByteBuffer.allocate(0);

        AsUtf8(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return fill() ? bytes.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, bytes.remaining());
            bytes.get(into, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }

        private boolean fill() throws IOException {
            if (!bytes.hasRemaining()) {
                int count = Math.max(0, reader.read(chars));
                bytes = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            return bytes.hasRemaining();
        }
    }
}
