package org.curlew.experiments.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.curlew.workbench.report.Stopwatch;

/**
 * A program that has run to its end.
 *
 * @param result its last line of JSON, or else its first line of output
 * @param complaint its first line of errors that is no mere note
 * @param secondsToOutput from its start to its last line of output, or to the line "solved" if it printed that
 * @param peakMegabytes its peak resident size as last seen, or NaN off Linux
 */
record ChildProcess(int status, String result, String complaint, double secondsToOutput, double peakMegabytes) {
    private static final long POLL_MILLISECONDS = 10;

    /** One thread for the peers, and the huge pages that Curlew's launcher asks for too. */
    private static final Map<String, String> ENVIRONMENT = Map.of(
            "OMP_NUM_THREADS",
            "1",
            "OMP_THREAD_LIMIT",
            "1",
            "OPENBLAS_NUM_THREADS",
            "1",
            "GLIBC_TUNABLES",
            "glibc.malloc.hugetlb=1");

    /** Runs a command, with its errors kept in a scratch folder. */
    static ChildProcess run(List<String> command, Path scratch) throws RunFailure {
        Path errors = scratch.resolve("errors.txt");
        var builder = new ProcessBuilder(command).redirectError(errors.toFile());
        builder.environment().putAll(ENVIRONMENT);
        try {
            var watch = new Stopwatch();
            Process process = builder.start();
            try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
                var peak = CompletableFuture.supplyAsync(() -> watchMemory(process));
                String last = "";
                double seconds = Double.NaN;
                boolean solved = false;
                for (String line = output.readLine(); line != null; line = output.readLine()) {
                    seconds = solved ? seconds : watch.seconds();
                    solved |= line.equals("solved");
                    last = line.startsWith("{") || last.isEmpty() ? line : last;
                }
                return new ChildProcess(
                        process.onExit().join().exitValue(), last, complaint(errors), seconds, peak.join());
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw new RunFailure("cannot run " + command.get(0));
        }
    }

    Sample sample() throws RunFailure {
        if (!result.startsWith("{")) {
            throw new RunFailure(ending());
        }
        return Sample.parse(result, secondsToOutput, peakMegabytes);
    }

    String ending() {
        return "ended with status " + status + (complaint.isEmpty() ? "" : ": " + complaint);
    }

    private static String complaint(Path errors) throws IOException {
        return new String(Files.readAllBytes(errors), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("note:") && !line.startsWith("Picked up "))
                .findFirst()
                .orElse("");
    }

    private static double watchMemory(Process process) {
        double peak = Double.NaN;
        try {
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                peak = peakMegabytes(process, peak);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return peak;
    }

    private static double peakMegabytes(Process process, double lastSeen) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
            return lines.filter(line -> line.startsWith("VmHWM:"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .findFirst()
                    .orElse(lastSeen);
        } catch (IOException | UncheckedIOException e) {
            return lastSeen;
        }
    }
}
