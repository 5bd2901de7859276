package org.curlew.experiments.host;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.curlew.io.InputException;

/** Open MPI's launcher, for ranks on this machine. */
public final class Mpirun {
    private Mpirun() {}

    /** The program, from the {@code PATH}. */
    public static Path find() {
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, "mpirun"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "--ranks needs Open MPI, and mpirun was not found; install it (on Debian: apt-get install openmpi-bin), or leave --ranks out"));
    }

    /** What goes before a command to run it on so many ranks. */
    public static List<String> command(int ranks) {
        List<String> command = new ArrayList<>(
                List.of(find().toString(), "-n", Integer.toString(ranks), "--oversubscribe", "--bind-to", "none"));
        if (ranks > Runtime.getRuntime().availableProcessors()) {
            command.addAll(List.of("--mca", "mpi_yield_when_idle", "1"));
        }
        if (System.getProperty("user.name").equals("root")) {
            command.add("--allow-run-as-root");
        }
        return command;
    }
}
