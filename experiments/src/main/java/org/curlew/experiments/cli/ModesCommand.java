package org.curlew.experiments.cli;

import static org.curlew.experiments.host.Arguments.require;
import static org.curlew.workbench.report.Words.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.curlew.experiments.cli.ModeList.Family;
import org.curlew.experiments.host.Arguments;
import org.curlew.fem.CrossSection;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.ModeSolver;
import org.curlew.hcurl.Modes;
import org.curlew.hcurl.TmModes;
import org.curlew.hcurl.Wanted;
import org.curlew.io.files.AtomicFile;
import org.curlew.problems.Cavity;
import org.curlew.problems.LengthUnit;
import org.curlew.problems.Problem;
import org.curlew.problems.ProblemInput;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.OrderGap;
import org.curlew.workbench.report.Stopwatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Find the resonances of a cavity: A x = lambda M x, without the gradients.")
final class ModesCommand implements Subcommand {
    @Mixin
    private final InputOptions input = new InputOptions(true);

    @Option(
            names = "--count",
            paramLabel = "K",
            description = "How many modes; on a 2D mesh, of each family. Default: 5.")
    private int count = 5;

    @Option(
            names = "--near",
            paramLabel = "F",
            description =
                    "Find those closest to F: in Hz on a mesh or with --unit, and else an eigenvalue. Default: the lowest.")
    private @Nullable Double near;

    @Option(
            names = "--family",
            paramLabel = "te|tm",
            description = "On a 2D mesh, find only these modes. Default: both.")
    private @Nullable Family family;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the modes as Matrix Market columns, or their fields on a mesh if FILE ends in .vtu.")
    private @Nullable Path out;

    @Mixin
    private final IterationOptions course = new IterationOptions();

    @Mixin
    private final MethodOptions choices = new MethodOptions();

    @Override
    public int run(Console console, Arguments given) {
        require(count >= 1, "--count must be at least 1, not " + count);
        require(near == null || (near > 0 && Double.isFinite(near)), "--near must be a positive number, not " + near);
        if (family == Family.TM) {
            MethodOptions.refuseIdle(given, "on the TM modes, which take classical multigrid");
        }
        Stopping rule = course.watched(course.limits.rule(), console);
        MethodChoice method = choices.resolve(given);
        if (out != null) {
            AtomicFile.requireWritable(out);
        }
        ProblemInput named = input.problem();
        Cavity cavity = Cavity.load(named);
        Problem problem = console.noted(cavity.problem());
        boolean writesField = out != null && FieldOutput.isAskedFor(out, problem, false);
        Optional<CrossSection> section = cavity.section();
        if (section.isEmpty()) {
            given.refuseIdle("unless the input is a 2D mesh", "--family");
        }
        LengthUnit length = named.settings().unit().orElse(problem.assembly().isPresent() ? LengthUnit.M : null);
        Wanted wanted = wanted(length);
        List<ModeList> lists = new ArrayList<>();
        var watch = new Stopwatch();
        double setUpSeconds = 0;
        if (family != Family.TM) {
            ModeSolver solver = solver(cavity, method);
            setUpSeconds = watch.lap();
            Cures.notesOf(solver).forEach(console::note);
            Modes modes = solver.find(wanted, rule);
            modes.notes().forEach(console::note);
            lists.add(new ModeList(section.isPresent() ? Family.TE : null, modes, problem.size(), length));
        }
        if (family != Family.TE && section.isPresent()) {
            Modes modes = TmModes.find(section.get(), wanted, rule);
            modes.notes().forEach(text -> console.note("TM modes: " + text));
            if (modes.modes().size() < count) {
                String fewer = "the mesh has only " + modes.modes().size() + " TM modes; --refine 1 gives more";
                require(family != Family.TM, fewer);
                console.note(fewer);
            }
            lists.add(new ModeList(
                    Family.TM,
                    modes,
                    problem.discretisation().orElseThrow().space().nodalSpace().size(),
                    length));
        }
        double solveSeconds = watch.lap();
        if (out != null && writesField) {
            writeFields(out, problem, lists, section);
        } else if (out != null) {
            problem.write(out, lists.get(0).vectors(), lists.get(0).found().hasLoss());
            if (lists.size() > 1) {
                console.note(
                        out + " holds the TE modes; for the TM modes give --family tm, or a name that ends in .vtu");
            }
        }
        Optional<Modes> failed = lists.stream()
                .map(ModeList::found)
                .filter(modes -> !modes.converged())
                .findFirst();
        OrderGap gap = cavity.atOrderOne()
                .filter(any -> failed.isEmpty())
                .map(lower -> OrderGap.of(
                        ModeList.byName(lists), () -> eigenvalues(lower.get(), lists, wanted, method), console::note))
                .orElse(OrderGap.NONE);
        if (course.json) {
            Json json = toJson(lists, section)
                    .put("input", problem.name())
                    .put("setup_s", setUpSeconds)
                    .put("solve_s", solveSeconds);
            failed.ifPresent(modes -> json.put("status", modes.status()));
            console.report(problem, gap.addTo(json, problem));
        } else {
            print(problem, lists, section, console);
            console.print(format("set-up %.3f s, solve %.3f s\n", setUpSeconds, solveSeconds) + gap.text());
        }
        return Curlew.status(failed.isEmpty());
    }

    private static Json toJson(List<ModeList> lists, Optional<CrossSection> section) {
        Json json = lists.get(0).toJson();
        lists.stream().skip(1).forEach(list -> json.put("tm", list.toJson()));
        section.ifPresent(plane -> json.put("tem_modes", plane.temCount()));
        return json;
    }

    private static void print(Problem problem, List<ModeList> lists, Optional<CrossSection> section, Console console) {
        console.print(problem.name() + ": " + lists.get(0).size() + " unknowns");
        console.boundary(problem);
        section.map(CrossSection::temCount)
                .filter(tem -> tem > 0)
                .ifPresent(tem -> console.print("TEM modes, whose cut-off is 0 and which are not listed: " + tem));
        lists.forEach(list -> console.print("\n" + list.text()));
    }

    private Wanted wanted(@Nullable LengthUnit length) {
        if (near == null) {
            return Wanted.lowest(count);
        }
        return length == null
                ? Wanted.near(near, count)
                : Wanted.nearWaveNumber(ModeList.waveNumber(near, length), count);
    }

    private static ModeSolver solver(Cavity cavity, MethodChoice method) {
        return ModeSolver.of(
                cavity.problem().system(), cavity.mass(), builder -> method.applyTo(builder, cavity.problem()));
    }

    /** Those of another cavity, in the same families. */
    private Optional<Map<String, Double>> eigenvalues(
            Cavity cavity, List<ModeList> like, Wanted wanted, MethodChoice method) {
        Stopping rule = course.limits.rule();
        List<ModeList> lists = new ArrayList<>();
        for (ModeList list : like) {
            Modes modes = list.family() == Family.TM
                    ? TmModes.find(cavity.section().orElseThrow(), wanted, rule)
                    : solver(cavity, method).find(wanted, rule);
            lists.add(new ModeList(list.family(), modes, cavity.problem().size(), list.unit()));
        }
        return lists.stream().allMatch(list -> list.found().converged())
                ? Optional.of(ModeList.byName(lists))
                : Optional.empty();
    }

    private static void writeFields(Path file, Problem problem, List<ModeList> lists, Optional<CrossSection> section) {
        List<ComplexVector> onEdges = new ArrayList<>();
        Map<String, double[]> onNodes = new HashMap<>();
        for (ModeList list : lists) {
            List<ComplexVector> vectors = list.vectors();
            for (int k = 0; k < vectors.size() && list.family() == Family.TM; k++) {
                ComplexVector x = vectors.get(k);
                for (String part : list.found().hasLoss() ? List.of("_re", "_im") : List.of("")) {
                    double[] values = part.equals("_im") ? x.imaginary() : x.real();
                    onNodes.put(
                            "tm_field_" + (k + 1) + part, section.orElseThrow().cellValues(values));
                    onNodes.put(
                            "tm_curl_" + (k + 1) + part, section.orElseThrow().cellCurls(values));
                }
            }
            onEdges.addAll(list.family() == Family.TM ? List.of() : vectors);
        }
        new FieldOutput(
                        problem.assembly().orElseThrow(),
                        onEdges,
                        lists.get(0).found().hasLoss(),
                        Collective.ALONE)
                .write(file, onNodes);
    }
}
