package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.curlew.experiments.host.Clock;
import org.curlew.experiments.problem.Cavity;
import org.curlew.experiments.problem.Problem;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.ModeSolver;
import org.curlew.hcurl.Modes;
import org.curlew.io.InputException;
import org.curlew.io.internal.AtomicFile;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code curlew modes}. */
@Command(description = "Find the lowest resonances of a cavity: A x = lambda M x, without the gradients.")
final class ModesCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(names = "--count", paramLabel = "K", description = "How many modes. Default: 5.")
    private int count = 5;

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
        Stopping rule = console.watching(limits.rule(), verbose);
        BiFunction<CurlSolver.Builder, Problem, CurlSolver.Builder> choices = method.choices();
        if (out != null) {
            AtomicFile.requireWritable(out);
        }
        Cavity cavity = input.loadCavity(mass, console);
        Problem problem = cavity.problem();
        boolean writesField = out != null && FieldOutput.isAskedFor(out, problem);
        long start = System.nanoTime();
        ModeSolver solver = ModeSolver.of(problem.system(), cavity.mass(), builder -> choices.apply(builder, problem));
        double setUpSeconds = Clock.secondsSince(start);
        solver.notes().forEach(console::note);
        start = System.nanoTime();
        Modes modes = solver.lowest(count, rule);
        LengthUnit length = input.unit() == null && problem.discretisation().isPresent() ? LengthUnit.M : input.unit();
        var report = new ModesReport(problem, solver.notes(), modes, length, setUpSeconds, Clock.secondsSince(start));
        modes.notes().forEach(console::note);
        double[][] vectors = modes.modes().stream().map(Modes.Mode::x).toArray(double[][]::new);
        if (out != null && writesField) {
            new FieldOutput(
                            problem,
                            Arrays.stream(vectors).map(ComplexVector::of).toList(),
                            false)
                    .write(out);
        } else if (out != null) {
            MatrixMarket.writeColumns(out, vectors);
        }
        if (json) {
            console.json(report.toJson());
        } else {
            report.print(console.out());
        }
        return modes.converged() ? Curlew.DONE : Curlew.NOT_CONVERGED;
    }
}
