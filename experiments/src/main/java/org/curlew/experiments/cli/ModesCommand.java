package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.curlew.experiments.cli.ModeList.Family;
import org.curlew.experiments.host.Clock;
import org.curlew.fem.CrossSection;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.ModeSolver;
import org.curlew.hcurl.Modes;
import org.curlew.hcurl.TmModes;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.problems.Cavity;
import org.curlew.problems.Problem;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code curlew modes}. */
@Command(description = "Find the lowest resonances of a cavity: A x = lambda M x, without the gradients.")
final class ModesCommand implements Callable<Integer> {
    private final Console console;
    private final List<String> notes = new ArrayList<>();

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(
            names = "--count",
            paramLabel = "K",
            description = "How many modes; on a 2D mesh, of each family. Default: 5.")
    private int count = 5;

    @Option(
            names = "--family",
            paramLabel = "te|tm",
            description = "On a 2D mesh, find only these modes. Default: both.")
    private @Nullable Family family;

    @Option(
            names = "--mass",
            paramLabel = "FILE",
            description = "M. Default: the folder's M.mtx. On a mesh, --beta is the permittivity, by default 1.")
    private @Nullable Path mass;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the modes as Matrix Market columns, or their fields on a mesh if FILE ends in .vtu.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print one JSON object in place of the text.")
    private boolean json;

    @Mixin
    private final StoppingOptions limits = new StoppingOptions();

    @Option(
            names = {"-v", "--verbose"},
            description = "Print each iteration's largest residual to standard error.")
    private boolean verbose;

    @Mixin
    private final MethodOptions method = new MethodOptions();

    ModesCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (count < 1) {
            throw new InputException("--count must be at least 1, not " + count);
        }
        if (family == Family.TM) {
            IdleOptions.refuse(
                    spec,
                    "on the TM modes, which take classical multigrid",
                    "--coarsening",
                    "--smoother",
                    "--plugin",
                    "--cycle",
                    "--max-levels",
                    "--coarsest-size",
                    "--keep-numbering");
        }
        Stopping rule = console.watching(limits.rule(), verbose);
        BiFunction<CurlSolver.Builder, Problem, CurlSolver.Builder> choices = method.choices();
        if (out != null) {
            AtomicFile.requireWritable(out);
        }
        Cavity cavity = input.loadCavity(mass, console);
        Problem problem = cavity.problem();
        boolean writesField = out != null && FieldOutput.isAskedFor(out, problem);
        Optional<CrossSection> section = cavity.section();
        if (section.isEmpty()) {
            IdleOptions.refuse(spec, "unless the input is a 2D mesh", "--family");
        }
        LengthUnit length = input.unit() == null && problem.discretisation().isPresent() ? LengthUnit.M : input.unit();
        List<ModeList> lists = new ArrayList<>();
        long start = System.nanoTime();
        double setUpSeconds = 0;
        if (family != Family.TM) {
            ModeSolver solver =
                    ModeSolver.of(problem.system(), cavity.mass(), builder -> choices.apply(builder, problem));
            setUpSeconds = Clock.secondsSince(start);
            Cures.notesOf(solver).forEach(this::note);
            Modes modes = solver.lowest(count, rule);
            modes.notes().forEach(this::note);
            lists.add(new ModeList(section.isPresent() ? Family.TE : null, modes, problem.size(), length));
        }
        if (family != Family.TE && section.isPresent()) {
            Modes modes = TmModes.lowest(section.get(), count, rule);
            modes.notes().forEach(text -> note("TM modes: " + text));
            if (modes.modes().size() < count) {
                fewerTmModes(modes.modes().size());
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
            MatrixMarket.writeColumns(out, lists.get(0).vectors());
            if (lists.size() > 1) {
                note(out + " holds the TE modes; for the TM modes give --family tm, or a name that ends in .vtu");
            }
        }
        var report =
                new ModesReport(problem, notes, lists, section.map(CrossSection::temCount), setUpSeconds, solveSeconds);
        if (json) {
            console.json(problem, report.toJson());
        } else {
            report.print(console.out());
        }
        return report.failed().isEmpty() ? Curlew.DONE : Curlew.NOT_CONVERGED;
    }

    private void note(String text) {
        notes.add(text);
        console.note(text);
    }

    private void fewerTmModes(int found) {
        String text = "the mesh has only " + found + " TM modes; --refine 1 gives more";
        if (family == Family.TM) {
            throw new InputException(text);
        }
        note(text);
    }

    private static void writeFields(Path file, Problem problem, List<ModeList> lists, Optional<CrossSection> section) {
        List<ComplexVector> onEdges = new ArrayList<>();
        Map<String, double[]> onNodes = new HashMap<>();
        for (ModeList list : lists) {
            double[][] vectors = list.vectors();
            for (int k = 0; k < vectors.length; k++) {
                if (list.family() == Family.TM) {
                    onNodes.put("tm_field_" + (k + 1), section.orElseThrow().cellValues(vectors[k]));
                    onNodes.put("tm_curl_" + (k + 1), section.orElseThrow().cellCurls(vectors[k]));
                } else {
                    onEdges.add(ComplexVector.of(vectors[k]));
                }
            }
        }
        new FieldOutput(problem, onEdges, false).write(file, onNodes);
    }
}
