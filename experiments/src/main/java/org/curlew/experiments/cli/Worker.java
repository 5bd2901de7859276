package org.curlew.experiments.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.curlew.experiments.host.Jvm;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.problems.Problem;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.Plugins;
import org.curlew.workbench.league.Entrant;
import org.curlew.workbench.league.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Runs trials in a second JVM, because only a process can be stopped at a time limit, and because a method that exits
 * or uses up the memory must not take the others with it. The JVM is kept warm from trial to trial, and replaced once it
 * has been stopped. Orders and answers are single lines on its standard streams.
 */
final class Worker implements AutoCloseable {
    private static final String MARK = "\u0001curlew:";
    private static final String READY = "ready";
    private static final String ENDED = "ended";
    private static final Gson JSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    private final List<String> command;
    private final Consumer<String> otherOutput;
    private final double limitSeconds;
    private @Nullable Process process;
    private BlockingQueue<String> answers = new LinkedBlockingQueue<>();

    /** The seed is that of a renumbering, or 0 for none. */
    record Order(Entrant entrant, int seed) {}

    /** What methods print goes to {@code otherOutput}. */
    Worker(List<String> arguments, double limitSeconds, Consumer<String> otherOutput) {
        this.limitSeconds = limitSeconds;
        this.otherOutput = otherOutput;
        command = Jvm.command(List.of(), Worker.class.getName(), arguments);
    }

    /** The second JVM. It gets the arguments of {@code curlew compare}, which have been checked already. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing comes after the halt.
    public static void main(String[] args) throws IOException {
        // A method in an endless loop would never see its orders end.
        ProcessHandle.current()
                .parent()
                .ifPresent(parent ->
                        parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
        var options = new CompareOptions();
        Curlew.parser(options).parseArgs(args);
        Catalogue catalogue = options.plugins.catalogue();
        options.cycle.useThreads();
        var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        var orders = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        List<String> loaded = List.of();
        Problem problem = null;
        for (String line = orders.readLine(); line != null; line = orders.readLine()) {
            Order order = JSON.fromJson(line, Order.class);
            List<String> wanted =
                    List.of(order.entrant.input(), options.sweep().isOfProblem() ? order.entrant.value() : "");
            if (problem == null || !wanted.equals(loaded)) {
                problem = options.load(order.entrant.input(), order.entrant.value());
                loaded = wanted;
            }
            MethodChoice method = options.methodOf(order.entrant, catalogue);
            // The time limit runs from here.
            out.println(MARK + READY);
            Trial trial;
            try {
                trial = Trial.run(problem, method, order.seed, options.rule(), Cures::worded);
            } catch (RuntimeException | Error e) {
                trial = Trial.without(Trial.FAILED, Plugins.explain(e).orElse(e.toString()));
            }
            out.println(MARK + JSON.toJson(trial));
        }
    }

    /** Runs one trial, or says why it has no figures. */
    Trial run(Order order) throws InterruptedException {
        try {
            Process running = process == null ? start() : process;
            running.getOutputStream().write((JSON.toJson(order) + "\n").getBytes(StandardCharsets.UTF_8));
            running.getOutputStream().flush();
            return answerOf(running);
        } catch (IOException e) {
            close();
            return Trial.without(Trial.FAILED, "its JVM could not be reached: " + e.getMessage());
        }
    }

    private Trial answerOf(Process running) throws InterruptedException {
        String answer =
                answers.take().equals(READY) ? answers.poll((long) (limitSeconds * 1e9), TimeUnit.NANOSECONDS) : ENDED;
        if (answer == null) {
            close();
            return Trial.without(Trial.TIME_LIMIT, "stopped at the time limit; --time-limit raises it");
        }
        if (answer.equals(ENDED)) {
            running.waitFor(1, TimeUnit.SECONDS);
            close();
            return Trial.without(Trial.FAILED, "its JVM ended with status " + running.exitValue());
        }
        return JSON.fromJson(answer, Trial.class);
    }

    /** Stops the second JVM, and waits until it is gone. */
    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
            process = null;
        }
    }

    private Process start() throws IOException {
        Process started = new ProcessBuilder(command).redirectErrorStream(true).start();
        BlockingQueue<String> queue = new LinkedBlockingQueue<>();
        var reader = new Thread(() -> read(started, queue), "curlew-worker-output");
        reader.setDaemon(true);
        reader.start();
        process = started;
        answers = queue;
        return started;
    }

    private void read(Process from, BlockingQueue<String> queue) {
        try (BufferedReader lines = from.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                // A method may have left a line of its own unfinished.
                int mark = line.indexOf(MARK);
                if (mark != 0) {
                    otherOutput.accept(mark < 0 ? line : line.substring(0, mark));
                }
                if (mark >= 0) {
                    queue.add(line.substring(mark + MARK.length()));
                }
            }
            queue.add(ENDED);
        } catch (IOException closedByUs) {
            queue.add(ENDED);
        }
    }
}
