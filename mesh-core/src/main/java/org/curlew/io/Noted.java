package org.curlew.io;

import java.util.List;

/** A result or a set-up that has something to tell. */
public interface Noted {
    /** What the user should know, as values. */
    List<Note> findings();

    /** The same as text, one sentence each. */
    default List<String> notes() {
        return findings().stream().map(Note::toString).toList();
    }
}
