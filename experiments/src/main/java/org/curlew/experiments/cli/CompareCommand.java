package org.curlew.experiments.cli;

import static org.curlew.experiments.host.Arguments.require;
import static org.curlew.workbench.report.Words.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.curlew.experiments.host.Arguments;
import org.curlew.experiments.host.Machine;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.problems.Problem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.workbench.catalogue.CoarseningChoice;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.league.Entrant;
import org.curlew.workbench.league.League;
import org.curlew.workbench.league.Standing;
import org.curlew.workbench.league.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Rank coarsenings on several problems, in a league table.")
final class CompareCommand implements Subcommand {
    @Mixin
    private final CompareOptions options = new CompareOptions();

    private record Input(String name, int size, boolean refined, boolean hasGradient) {}

    @Override
    public int run(Console console, Arguments given) throws InterruptedException {
        Catalogue catalogue = options.plugins.catalogue();
        check(catalogue, given);
        List<Input> inputs = inputs(console);
        List<String> coarsenings = options.coarsenings.isEmpty()
                ? usualCoarsenings(catalogue, inputs)
                : options.coarsenings.stream().distinct().toList();
        Map<Entrant, Integer> sizes = entrants(catalogue, inputs, coarsenings);
        if (options.out != null) {
            AtomicFile.createFolder(options.out);
        }
        List<Standing> standings = new ArrayList<>();
        try (var worker = new Worker(given.parsed().originalArgs(), options.timeLimit, console.err()::println)) {
            for (Map.Entry<Entrant, Integer> entry : sizes.entrySet()) {
                Entrant entrant = entry.getKey();
                Standing standing = Standing.measure(
                        seed -> worker.run(new Worker.Order(entrant, seed)),
                        entrant,
                        entry.getValue(),
                        options.renumberings);
                standings.add(standing);
                console.err()
                        .println(format(
                                "[%d/%d] %s: %s",
                                standings.size(), sizes.size(), describe(entrant), standing.result()));
            }
        }
        var league = new League(standings, options.sweep(), settings(given, coarsenings));
        console.print(league.text());
        if (options.out != null) {
            String files = "compare.txt compare.csv compare.tex table.tex index.html";
            console.print(format("\n%s: %s, and %d plots as SVG", options.out, files, league.write(options.out)));
        }
        return Curlew.DONE;
    }

    /** Every run, in order, with the size of its problem. Each method is checked at its value of the sweep. */
    private Map<Entrant, Integer> entrants(Catalogue catalogue, List<Input> inputs, List<String> coarsenings) {
        Sweep sweep = options.sweep();
        Set<String> keys = new TreeSet<>();
        coarsenings.forEach(name -> keys.addAll(catalogue.coarseningKeys(name)));
        options.smoothers().forEach(name -> keys.addAll(catalogue.smootherKeys(name)));
        if (!sweep.equals(Sweep.NONE) && !sweep.isOfProblem() && !keys.contains(sweep.name())) {
            throw new InputException("--sweep: none of these methods has a parameter '" + sweep.name()
                    + "'; choose from beta, mu:REGION" + (keys.isEmpty() ? "" : ", ") + String.join(", ", keys));
        }
        Map<Entrant, Integer> sizes = new LinkedHashMap<>();
        for (Input input : inputs) {
            for (String value : sweep.values()) {
                for (String coarsening : coarsenings) {
                    options.smoothers()
                            .forEach(smoother ->
                                    sizes.put(new Entrant(input.name, value, coarsening, smoother), input.size));
                }
            }
        }
        sizes.keySet().forEach(entrant -> options.methodOf(entrant, catalogue));
        return sizes;
    }

    private String describe(Entrant entrant) {
        return entrant.coarsening() + (options.smoothers().size() > 1 ? " / " + entrant.smoother() : "") + " on "
                + options.sweep().nameOf(entrant);
    }

    /** Refuses now what would otherwise fail in every cell. */
    private void check(Catalogue catalogue, Arguments given) {
        require(options.renumberings >= 0, "--renumberings must be 0 or more, not " + options.renumberings);
        require(options.timeLimit > 0, "--time-limit must be a positive number of seconds, not " + options.timeLimit);
        options.coarsenings.forEach(name -> CoarseningChoice.of(catalogue, name));
        if (options.sweep().name().equals("frequency")) {
            given.refuseIdle("beside --sweep frequency", "--frequency");
        }
        options.rule();
        options.cycle.useThreads();
        var empty = Problem.of("", CsrMatrix.identity(0), CsrMatrix.identity(0));
        for (String smoother : options.smoothers()) {
            MethodChoice.of(catalogue, new MethodNames("auto", smoother), Protocol.USUAL, options.cycle::applyTo)
                    .builder(empty);
        }
    }

    /** Reads every input once, so that a mistyped one costs no results. */
    private List<Input> inputs(Console console) {
        List<Input> inputs = new ArrayList<>();
        for (String name : options.inputs.stream().distinct().toList()) {
            List<String> values = options.sweep().values();
            Problem problem = options.load(name, values.get(0));
            values.stream()
                    .skip(1)
                    .filter(value -> options.sweep().isOfProblem())
                    .forEach(value -> options.load(name, value));
            console.noted(problem).rightHandSides();
            boolean refined = problem.discretisation()
                    .flatMap(assembled -> assembled.mesh().refinement())
                    .isPresent();
            inputs.add(new Input(name, problem.size(), refined, problem.hasGradient()));
        }
        return inputs;
    }

    private static List<String> usualCoarsenings(Catalogue catalogue, List<Input> inputs) {
        if (inputs.stream().noneMatch(Input::hasGradient)) {
            return Stream.concat(Stream.of("classical", "smoothed-aggregation"), catalogue.addedCoarsenings().stream())
                    .toList();
        }
        List<String> names = new ArrayList<>(List.of("auto", "alg", "aggregation", "reitzinger"));
        if (inputs.stream().anyMatch(Input::refined)) {
            names.addAll(1, List.of("geo", "ref"));
        }
        names.addAll(catalogue.addedCoarsenings());
        return names;
    }

    /** The command with its defaults spelled out, since they may change between versions, and what it ran on. */
    private List<String> settings(Arguments given, List<String> coarsenings) {
        Stopping rule = options.rule();
        List<String> defaults = new ArrayList<>();
        BiConsumer<String, Object> unlessGiven = (option, value) -> {
            if (!given.has(option)) {
                defaults.addAll(List.of(option, value.toString()));
            }
        };
        unlessGiven.accept("--coarsening", String.join(",", coarsenings));
        unlessGiven.accept("--smoother", "auto");
        unlessGiven.accept("--renumberings", options.renumberings);
        unlessGiven.accept("--time-limit", Math.round(options.timeLimit));
        unlessGiven.accept("--max-iterations", rule.maxIterations());
        unlessGiven.accept("--threads", Threads.count());
        return List.of(
                given.forShell(defaults),
                League.conditions(options.defaults.protocol(), rule),
                "# Curlew " + Curlew.version() + " on " + Machine.description());
    }
}
