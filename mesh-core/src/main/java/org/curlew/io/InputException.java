package org.curlew.io;

/**
 * Input that Curlew cannot use. The message is one line, meant for the user: it names the file, line or row at fault
 * and the cure. Rows, columns and lines count from 1 in messages, as they do in files.
 */
public class InputException extends RuntimeException {
    private final Note note;

    /** An error with the given one-line message. */
    public InputException(String message) {
        this(Note.of(message));
    }

    /** An error with the given one-line message, which {@code cause} led to. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
        note = Note.of(message);
    }

    /** An error for a reason that has a kind or a cure. */
    public InputException(Note note) {
        super(note.toString());
        this.note = note;
    }

    /** The reason, as a value. */
    public Note note() {
        return note;
    }

    /** This error, said of some place, such as a file or an option. */
    public InputException within(String place) {
        return restated(note.within(place));
    }

    /** This error with another cure if it is of some kind, for a caller to whom the usual one is of no use. */
    public InputException withCure(Note.Kind kind, String cure) {
        return note.kind() == kind ? restated(note.curedBy(cure, Setting.NONE)) : this;
    }

    private InputException restated(Note other) {
        var restated = new InputException(other);
        restated.initCause(this);
        return restated;
    }
}
