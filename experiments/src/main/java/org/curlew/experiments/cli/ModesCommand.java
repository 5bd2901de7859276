package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.curlew.experiments.cli.ModeList.Family;
import org.curlew.fem.CrossSection;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.ModeSolver;
import org.curlew.hcurl.Modes;
import org.curlew.hcurl.TmModes;
import org.curlew.hcurl.Wanted;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.problems.Cavity;
import org.curlew.problems.LengthUnit;
import org.curlew.problems.Problem;
import org.curlew.problems.ProblemInput;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.league.Clock;
import org.curlew.workbench.report.OrderGap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code curlew modes}. */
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
        checkNumbers();
        if (family == Family.TM) {
            MethodOptions.refuseIdle(given, "on the TM modes, which take classical multigrid");
        }
        Stopping rule = course.watchedOn(console);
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
        long start = System.nanoTime();
        double setUpSeconds = 0;
        if (family != Family.TM) {
            ModeSolver solver =
                    ModeSolver.of(problem.system(), cavity.mass(), builder -> method.applyTo(builder, problem));
            setUpSeconds = Clock.secondsSince(start);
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
                if (family == Family.TM) {
                    throw new InputException(fewer);
                }
                console.note(fewer);
            }
            lists.add(new ModeList(
                    Family.TM,
                    modes,
                    problem.discretisation().orElseThrow().space().nodalSpace().size(),
                    length));
        }
        double solveSeconds = Clock.secondsSince(start) - setUpSeconds;
        if (out != null && writesField) {
            writeFields(out, problem, lists, section);
        } else if (out != null) {
            problem.write(out, lists.get(0).vectors(), lists.get(0).found().hasLoss());
            if (lists.size() > 1) {
                console.note(
                        out + " holds the TE modes; for the TM modes give --family tm, or a name that ends in .vtu");
            }
        }
        var report = new ModesReport(problem, lists, section.map(CrossSection::temCount), setUpSeconds, solveSeconds);
        OrderGap gap = cavity.atOrderOne()
                .filter(any -> report.failed().isEmpty())
                .map(lower -> OrderGap.of(
                        ModeList.byName(lists), () -> eigenvalues(lower.get(), lists, wanted, method), console::note))
                .orElse(OrderGap.NONE);
        if (course.json) {
            console.json(
                    problem,
                    gap.addTo(report.toJson(), problem)
                            .put("notes", console.notes())
                            .build());
        } else {
            report.print(console.out());
            gap.text().lines().forEach(console.out()::println);
        }
        return report.failed().isEmpty() ? Curlew.DONE : Curlew.NOT_CONVERGED;
    }

    private void checkNumbers() {
        if (count < 1) {
            throw new InputException("--count must be at least 1, not " + count);
        }
        if (near != null && !(near > 0 && Double.isFinite(near))) {
            throw new InputException("--near must be a positive number, not " + near);
        }
    }

    private Wanted wanted(@Nullable LengthUnit length) {
        if (near == null) {
            return Wanted.lowest(count);
        }
        return length == null
                ? Wanted.near(near, count)
                : Wanted.nearWaveNumber(ModeList.waveNumber(near, length), count);
    }

    /** Those of another cavity, in the same families. */
    private Optional<Map<String, Double>> eigenvalues(
            Cavity cavity, List<ModeList> like, Wanted wanted, MethodChoice method) {
        Problem problem = cavity.problem();
        List<ModeList> lists = like.stream()
                .map(list -> new ModeList(
                        list.family(),
                        list.family() == Family.TM
                                ? TmModes.find(cavity.section().orElseThrow(), wanted, course.limits.rule())
                                : ModeSolver.of(
                                                problem.system(),
                                                cavity.mass(),
                                                builder -> method.applyTo(builder, problem))
                                        .find(wanted, course.limits.rule()),
                        problem.size(),
                        list.unit()))
                .toList();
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
