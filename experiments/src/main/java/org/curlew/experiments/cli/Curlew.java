package org.curlew.experiments.cli;

import static org.curlew.workbench.report.Words.format;

import java.io.File;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.curlew.experiments.host.Arguments;
import org.curlew.io.InputException;
import org.curlew.mpi.ranks.Mpi;
import org.curlew.workbench.catalogue.Plugins;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * The {@code curlew} program. Results go to standard output; notes and errors go to standard error, one line each. The
 * exit status is 0 when done, 1 when a solve did not converge, 2 for bad input or usage, and 3 for a fault of our own.
 */
public final class Curlew {
    static final int DONE = 0;
    static final int NOT_CONVERGED = 1;
    static final int BAD_INPUT = 2;
    static final int INTERNAL_ERROR = 3;
    static final String OWN_FAULT = "Curlew itself failed; please report this, with the command and what follows";

    private static final List<String> COMMANDS =
            List.of("solve", "magnetics", "modes", "paper", "analyze", "compare", "export", "bench", "list");
    private static final int HELP_WIDTH = 100;
    // Solving takes up to about this many bytes of heap for each byte of A's text.
    private static final long HEAP_PER_BYTE = 8;

    private final Console console;

    private final Optional<Mpi> ranks;

    Curlew(Console console, Optional<Mpi> ranks) {
        this.console = console;
        this.ranks = ranks;
    }

    @SuppressWarnings("DefaultCharset") // The terminal expects the encoding of the platform.
    public static void main(String[] args) {
        // picocli would otherwise load dozens of classes for types that no option has.
        System.setProperty("picocli.converters.excludes", "java.(time|sql).*");
        System.setProperty("picocli.disable.closures", "true");
        var results = new StandardOutput();
        var err = new PrintWriter(System.err, true);
        int status = run(new PrintWriter(results, true), err, args);
        results.failure().ifPresent(reason -> err.println("error: cannot write to standard output: " + reason));
        System.exit(results.failure().isPresent() ? BAD_INPUT : status);
    }

    /** Runs a command in this JVM, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        var console = new Console(out, err);
        try {
            if (args.length > 0
                    && List.of("solve", "magnetics").contains(args[0])
                    && List.of(args).contains(RankOptions.UNDER_MPI)) {
                return RankJob.run(console, args);
            }
            return new Curlew(console, Optional.empty()).dispatch(args);
        } catch (InputException e) {
            console.error(Cures.worded(e.note()));
            return BAD_INPUT;
        } catch (UncheckedIOException e) {
            console.error(String.valueOf(e.getMessage()));
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            console.error(heapAdvice(args));
            return BAD_INPUT;
        } catch (Exception | Error e) {
            Optional<String> inPlugin = Plugins.explain(e);
            if (inPlugin.isPresent()) {
                console.error(inPlugin.get());
                return BAD_INPUT;
            }
            console.error(OWN_FAULT);
            e.printStackTrace(err);
            return INTERNAL_ERROR;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Only the command that is asked for is made, since reading the options of all would slow every start. */
    private Subcommand command(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand(ranks);
            case "magnetics" -> new MagneticsCommand(ranks);
            case "modes" -> new ModesCommand();
            case "paper" -> new PaperCommand();
            case "analyze" -> new AnalyzeCommand();
            case "compare" -> new CompareCommand();
            case "export" -> new ExportCommand();
            case "bench" -> new BenchCommand();
            case "list" -> new ListCommand();
            default ->
                throw new InputException("there is no command '" + name + "'; choose from "
                        + String.join(", ", COMMANDS) + ", or see 'curlew --help'");
        };
    }

    int dispatch(String[] args) throws Exception {
        if (args.length == 0) {
            printOverview(console.err());
            return BAD_INPUT;
        }
        switch (args[0]) {
            case "--version", "-V" -> console.out().println("curlew " + version());
            case "help", "--help", "-h" -> {
                if (args.length > 1) {
                    return execute(args[1], "--help");
                }
                printOverview(console.out());
            }
            default -> {
                return execute(args[0], Arrays.copyOfRange(args, 1, args.length));
            }
        }
        return DONE;
    }

    private int execute(String name, String... args) throws Exception {
        Subcommand command = command(name);
        CommandLine parser = parser(command).setCommandName("curlew " + name);
        parser.getCommandSpec()
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
        try {
            if (parser.parseArgs(args).isUsageHelpRequested()) {
                parser.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
                parser.usage(console.out());
                return DONE;
            }
            OwnInputs.protect(parser.getParseResult());
            return command.run(console, new Arguments(parser.getParseResult()));
        } catch (ParameterException e) {
            throw new InputException(e.getMessage() + "; see 'curlew " + name + " --help'", e);
        }
    }

    static CommandLine parser(Object options) {
        return new CommandLine(options)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setUsageHelpWidth(HELP_WIDTH);
    }

    private void printOverview(PrintWriter to) {
        to.println("Usage: curlew COMMAND [OPTIONS]");
        to.println("Algebraic multigrid for edge-element Maxwell systems.");
        to.println();
        for (String name : COMMANDS) {
            String[] description = command(name)
                    .getClass()
                    .getAnnotation(CommandLine.Command.class)
                    .description();
            to.println(format("  %-11s%s", name, description[0]));
        }
        to.println();
        to.println("Try 'curlew solve uniform:6'. 'curlew COMMAND --help' shows a command's options.");
    }

    static int status(boolean converged) {
        return converged ? DONE : NOT_CONVERGED;
    }

    static String version() {
        return Objects.requireNonNullElse(Curlew.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    /** Asks for twice the present heap, or for what the files on the command line suggest if that is more. */
    private static String heapAdvice(String[] args) {
        long heap = Runtime.getRuntime().maxMemory();
        long wanted = 2 * heap;
        for (String arg : args) {
            String name = arg.substring(arg.startsWith("--") ? arg.indexOf('=') + 1 : 0);
            wanted = Math.max(
                    wanted, HEAP_PER_BYTE * Math.max(new File(name).length(), new File(name, "A.mtx").length()));
        }
        return format(
                "out of memory in a heap of %d MB; ask for more, as in JAVA_OPTS=-Xmx%dg",
                heap >> 20, ((wanted - 1) >> 30) + 1);
    }
}
