package org.curlew.io.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.zip.ZipException;
import org.curlew.io.InputException;

/** The wording of errors about files. */
public final class FileErrors {
    private static final int MAX_QUOTED = 40;

    private FileErrors() {}

    /** The error for a file that could not be read. */
    public static InputException cannotRead(Object file, IOException cause) {
        return new InputException("cannot read " + file + ": " + reason(cause), cause);
    }

    /** The error for a file that could not be written. */
    public static InputException cannotWrite(Object file, IOException cause) {
        return new InputException("cannot write " + file + ": " + reason(cause), cause);
    }

    /** Text from a file, fit for a one-line message: quoted, cut short, and with all but plain ASCII spelt out. */
    public static String quote(String text) {
        var quoted = new StringBuilder("'");
        for (int k = 0; k < Math.min(text.length(), MAX_QUOTED); k++) {
            char c = text.charAt(k);
            quoted.append(c >= ' ' && c <= '~' ? String.valueOf(c) : String.format(Locale.ROOT, "<U+%04X>", (int) c));
        }
        return quoted.append(text.length() > MAX_QUOTED ? "...'" : "'").toString();
    }

    /** Why a word is not a finite number, and the cure. */
    public static String notANumber(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        if (lower.matches("[+-]?(nan.*|inf|infinity|1\\.#.*)")) {
            return quote(word) + " is not a finite number; look for a division by zero in the program that wrote it";
        }
        if (word.contains("\uFFFD")) {
            return quote(word) + " has a character that is not UTF-8; save the file in UTF-8";
        }
        if (lower.matches("[+-]?\\d*,\\d+([ed][+-]?\\d+)?")) {
            return quote(word) + " has a comma; write decimals with a point (the C locale), and blanks between numbers";
        }
        if (lower.matches(".*[,;].*")) {
            return quote(word) + " is not a number; separate numbers by blanks, not by commas or semicolons";
        }
        if (lower.matches("\\(?[+-]?[\\d.][\\d.e+-]*[ij]\\)?")) {
            return quote(word)
                    + " is complex; write its two parts as two numbers, as a Matrix Market 'complex' file does";
        }
        return quote(word) + " is not a number; write numbers like 12, -0.5 or 1.5e-3";
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            return "a file is in the way of a folder";
        } else if (cause instanceof ZipException || cause instanceof EOFException) {
            return "its gzip data is damaged or cut short; copy the file again";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason == null ? "input/output error" : reason;
    }
}
