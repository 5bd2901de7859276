package org.curlew.experiments.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        File root = folder.toFile();
        onExit = new Thread(() -> delete(root));
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    Path folder() {
        return folder;
    }

    @Override
    public void close() {
        delete(folder.toFile());
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException e) {
            // The program is already ending, and the hook has run or is running.
            return;
        }
    }

    private static void delete(File file) {
        File[] children = file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child);
        }
        file.delete();
    }
}
