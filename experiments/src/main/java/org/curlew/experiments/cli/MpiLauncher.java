package org.curlew.experiments.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.curlew.experiments.host.Jvm;
import org.curlew.experiments.host.Mpirun;
import org.curlew.io.InputException;
import org.curlew.io.files.Drafts;
import org.curlew.mpi.ranks.Mpi;
import org.jspecify.annotations.Nullable;

/** Runs this program on several ranks of this machine. Of all that they and mpirun say about a failure, the user gets one line. */
final class MpiLauncher {
    private static final Pattern OURS = Pattern.compile("(note:|solving:|iteration) .*");
    private static final int KILLED = 128;

    private final Console console;
    private final int ranks;
    private final List<String> foreign = new ArrayList<>();
    private boolean reported;
    private boolean answered;

    MpiLauncher(Console console, int ranks) {
        this.console = console;
        this.ranks = ranks;
    }

    /** Runs a command, which may write the given file, and returns its exit status. */
    int run(List<String> arguments, @Nullable Path out) {
        Path mpirun = Mpirun.find();
        String job = Long.toHexString(ProcessHandle.current().pid()) + "-";
        var builder = new ProcessBuilder(command(job, arguments));
        // Outside the system's folders, as under conda, the library lies beside its launcher.
        Path library = mpirun.toAbsolutePath().resolveSibling("../lib/libmpi.so");
        if (Files.exists(library)) {
            builder.environment().putIfAbsent(Mpi.LIBRARY_VARIABLE, library.toString());
        }
        try {
            return judge(follow(builder.start()));
        } catch (IOException e) {
            throw new InputException("cannot run " + mpirun + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("the job was interrupted", e);
        } finally {
            if (out != null) {
                Drafts.discardAllOf(job, out.toAbsolutePath().resolveSibling(""));
            }
        }
    }

    private List<String> command(String job, List<String> arguments) {
        int cores = Runtime.getRuntime().availableProcessors();
        List<String> command = new ArrayList<>(Mpirun.command(ranks));
        List<String> flags = new ArrayList<>(List.of(
                "--enable-native-access=ALL-UNNAMED",
                "-XX:ParallelGCThreads=" + Math.max(1, cores / ranks),
                "-D" + Drafts.JOB_PROPERTY + "=" + job));
        // A heap that the user set is each rank's. Otherwise they share what one process would get.
        boolean heapIsSet = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .anyMatch(flag -> flag.matches("-Xmx.*|-XX:MaxHeapSize.*"));
        if (!heapIsSet) {
            flags.addAll(List.of(
                    "-Xmx" + Runtime.getRuntime().maxMemory() / ranks, "-XX:InitialRAMPercentage=" + 10.0 / ranks));
        }
        command.addAll(Jvm.command(flags, Curlew.class.getName(), arguments));
        return command;
    }

    private int follow(Process process) throws IOException, InterruptedException {
        var stopper = new Thread(process::destroy);
        Runtime.getRuntime().addShutdownHook(stopper);
        process.getOutputStream().close();
        BufferedReader output = process.inputReader(Charset.defaultCharset());
        var results = new Thread(() -> output.lines().forEach(line -> {
            answered = true;
            console.out().println(line);
        }));
        results.start();
        process.errorReader(Charset.defaultCharset()).lines().forEach(this::pass);
        results.join();
        int status = process.waitFor();
        try {
            Runtime.getRuntime().removeShutdownHook(stopper);
        } catch (IllegalStateException stopping) {
            // The user ended the job, and needs no reason.
            reported = true;
        }
        return status;
    }

    private void pass(String line) {
        if (OURS.matcher(line).matches() || (line.startsWith("error: ") && !reported)) {
            console.err().println(line);
            reported |= line.startsWith("error: ");
        } else if (!line.startsWith("error: ") && !line.matches("-*|Picked up .*")) {
            foreign.add(line);
        }
    }

    private int judge(int status) {
        if (status == Curlew.INTERNAL_ERROR && reported) {
            foreign.forEach(console.err()::println);
            return status;
        } else if (reported) {
            return Curlew.BAD_INPUT;
        } else if (status == Curlew.DONE || (status == Curlew.NOT_CONVERGED && answered)) {
            return status;
        }
        throw new InputException(
                status > KILLED
                        ? "a rank was ended by signal " + (status - KILLED)
                                + "; if the machine ran out of memory, take fewer ranks, or smaller heaps as in JAVA_OPTS=-Xmx1g"
                        : "mpirun ended with status " + status + ", and it must be Open MPI's: "
                                + foreign.stream().limit(8).collect(Collectors.joining(" ")));
    }
}
