package org.curlew.experiments.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.curlew.experiments.host.Jvm;
import org.curlew.experiments.host.Mpirun;
import org.curlew.io.InputException;
import org.curlew.io.files.Drafts;
import org.jspecify.annotations.Nullable;

/** Runs this program on several ranks of this machine. Of all that they and mpirun say about a failure, the user gets one line. */
final class MpiLauncher {
    private static final Pattern OURS = Pattern.compile("(note:|solving:|iteration|Newton step|\\[\\d+/\\d+]) .*");
    private static final Pattern SIGNAL = Pattern.compile("\\bsignal (\\d+)");
    // What MPICH's launcher starts with, on standard output.
    private static final String BANNER = "=====";

    private final Console console;
    private final int ranks;
    private final List<String> foreign = new ArrayList<>();
    private List<String> results = List.of();
    private boolean reported;
    private boolean failed;

    MpiLauncher(Console console, int ranks) {
        this.console = console;
        this.ranks = ranks;
    }

    /** Runs a command, which may write the given file, and returns its exit status. */
    int run(List<String> arguments, @Nullable Path out) {
        Path mpirun = Mpirun.find();
        String job = Long.toHexString(ProcessHandle.current().pid()) + "-";
        var builder = new ProcessBuilder(command(job, arguments));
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
                "-D" + Drafts.JOB_PROPERTY + "=" + job,
                "-D" + RankJob.LAUNCHER_PROPERTY + "=" + ProcessHandle.current().pid()));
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
        var reader = new Thread(() -> results = output.lines().toList());
        reader.start();
        process.errorReader(Charset.defaultCharset()).lines().forEach(this::pass);
        reader.join();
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
            failed |= line.equals("error: " + Curlew.OWN_FAULT);
        } else if (!line.startsWith("error: ") && !line.matches("-*|Picked up .*")) {
            foreign.add(line);
        }
    }

    private int judge(int status) {
        List<String> answer =
                results.stream().takeWhile(line -> !line.startsWith(BANNER)).toList();
        results.stream()
                .skip(answer.size())
                .filter(line -> !line.startsWith(BANNER))
                .forEach(foreign::add);
        if (failed) {
            foreign.forEach(console.err()::println);
            return Curlew.INTERNAL_ERROR;
        } else if (reported) {
            return Curlew.BAD_INPUT;
        } else if (status == Curlew.DONE
                || (status == Curlew.NOT_CONVERGED && answer.size() == results.size() && !answer.isEmpty())) {
            answer.forEach(console.out()::println);
            return status;
        }
        Matcher signal = SIGNAL.matcher(String.join(" ", foreign));
        throw new InputException(
                signal.find()
                        ? "a rank was ended by signal " + signal.group(1)
                                + "; if the machine ran out of memory, take fewer ranks, or smaller heaps as in JAVA_OPTS=-Xmx1g"
                        : "mpirun ended with status " + status + ": "
                                + foreign.stream().limit(8).collect(Collectors.joining(" ")));
    }
}
