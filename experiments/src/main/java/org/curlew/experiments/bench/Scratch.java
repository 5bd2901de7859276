package org.curlew.experiments.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.curlew.io.files.Drafts;
import org.curlew.io.files.FileErrors;

/** A private temporary folder that is removed when it is closed, or when the user interrupts the program. */
final class Scratch implements AutoCloseable {
    private final Path draft = Drafts.in(Path.of(System.getProperty("java.io.tmpdir")));
    private final Path folder;

    Scratch() {
        try {
            folder = Files.createTempDirectory(Files.createDirectory(draft), "bench");
        } catch (IOException e) {
            throw FileErrors.cannotWrite(System.getProperty("java.io.tmpdir"), e);
        }
    }

    Path folder() {
        return folder;
    }

    @Override
    public void close() {
        Drafts.discard(draft);
    }
}
