package org.curlew.experiments.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.curlew.io.InputException;
import org.curlew.mpi.ranks.Launch;

/** The launcher of Open MPI or of the MPICH family, for ranks on this machine. */
public final class Mpirun {
    private static final Pattern OPEN_MPI = Pattern.compile("Open ?(MPI|RTE)");

    private Mpirun() {}

    /** The program, from the {@code PATH}. */
    public static Path find() {
        return Launch.here()
                .mpirun()
                .orElseThrow(
                        () -> new InputException(
                                "--ranks needs Open MPI or MPICH, and mpirun was not found; install one (on Debian: apt-get install openmpi-bin), or leave --ranks out"));
    }

    /** What goes before a command to run it on so many ranks. */
    public static List<String> command(int ranks) {
        List<String> command = new ArrayList<>(List.of(find().toString(), "-n", Integer.toString(ranks)));
        if (!isOpenMpi(command.get(0))) {
            command.addAll(List.of("-hosts", "localhost"));
            return command;
        }
        command.addAll(List.of("--oversubscribe", "--bind-to", "none"));
        if (ranks > Runtime.getRuntime().availableProcessors()) {
            command.addAll(List.of("--mca", "mpi_yield_when_idle", "1"));
        }
        if (System.getProperty("user.name").equals("root")) {
            command.add("--allow-run-as-root");
        }
        return command;
    }

    private static boolean isOpenMpi(String program) {
        try (InputStream answer = new ProcessBuilder(program, "--version")
                .redirectErrorStream(true)
                .start()
                .getInputStream()) {
            return OPEN_MPI.matcher(new String(answer.readAllBytes(), StandardCharsets.UTF_8))
                    .find();
        } catch (IOException e) {
            throw new InputException("cannot run " + program + ": " + e.getMessage(), e);
        }
    }
}
