package org.curlew.io;

/**
 * Input that Curlew cannot use. The message is one line, meant for the user: it names the file, line or row at fault
 * and the cure. Rows, columns and lines count from 1 in messages, as they do in files.
 */
public class InputException extends RuntimeException {
    /** An error with the given one-line message. */
    public InputException(String message) {
        super(message);
    }

    /** An error with the given one-line message, which {@code cause} led to. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
