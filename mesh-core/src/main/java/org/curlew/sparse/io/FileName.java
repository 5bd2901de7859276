package org.curlew.sparse.io;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file, and what is picked from it after a colon, as in {@code system.mat:A} or {@code nodes.csv:x,y}.
 *
 * @param pick empty if nothing is picked
 */
record FileName(Path file, String pick) {
    /** A file whose own name has a colon comes first. */
    static FileName of(Path named) {
        String text = named.toString();
        if (!Files.exists(named)) {
            for (int colon = text.lastIndexOf(':'); colon > 0; colon = text.lastIndexOf(':', colon - 1)) {
                Path file = Path.of(text.substring(0, colon));
                if (Files.exists(file) && !Files.isDirectory(file)) {
                    return new FileName(file, text.substring(colon + 1));
                }
            }
        }
        return new FileName(named, "");
    }

    boolean picks() {
        return !pick.isEmpty();
    }

    /** How to pick that from this file, for a message. */
    String picking(String part) {
        String example = file.getFileName() + ":" + part;
        return part.matches("[\\w,]*") ? example : '"' + example + '"';
    }

    @Override
    public String toString() {
        return picks() ? file + ":" + pick : file.toString();
    }
}
