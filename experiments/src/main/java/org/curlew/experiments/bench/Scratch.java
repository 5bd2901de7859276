package org.curlew.experiments.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.curlew.io.files.FileErrors;

/** A temporary folder that is removed when it is closed, or when the user interrupts the program. */
final class Scratch implements AutoCloseable {
    private final Path folder;
    private final Thread onExit;

    Scratch() {
        try {
            folder = Files.createTempDirectory("curlew-bench");
        } catch (IOException e) {
            throw FileErrors.cannotWrite(System.getProperty("java.io.tmpdir"), e);
        }
        onExit = new Thread(() -> FileUtils.deleteQuietly(folder.toFile()));
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    Path folder() {
        return folder;
    }

    @Override
    public void close() {
        FileUtils.deleteQuietly(folder.toFile());
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException e) {
            // The program is already ending, and the hook has run or is running.
            return;
        }
    }
}
