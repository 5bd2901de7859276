package org.curlew.workbench.magnetics;

import static org.curlew.workbench.report.Words.format;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Force;
import org.curlew.fem.MagneticProblem;
import org.curlew.fem.Probe;
import org.curlew.gamg.krylov.Monitor;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.problems.AssembledMesh;
import org.curlew.problems.MeshOption;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.sparse.sharing.Once;
import org.curlew.workbench.report.OrderGap;
import org.curlew.workbench.report.Seconds;
import org.curlew.workbench.report.Stopwatch;
import org.jspecify.annotations.Nullable;

/** Solves a device once, or for each value of some sweeps, which go together. Each run takes over the last one's set-up, and starts from its solution. */
public final class MagneticStudy {
    // That a static field has a gauge, and that rounding was taken from its load, is no news here; nor are the order
    // and the rows.
    private static final Set<Note.Kind> NO_NEWS =
            Set.of(Note.Kind.SINGULAR, Note.Kind.PROJECTED, Note.Kind.NESTED, Note.Kind.STRICTER);

    private final Request request;
    private final Function<Problem, MagneticSolver.SetUp> method;
    private final Consumer<Note> listener;
    private final Consumer<String> progress;
    private final Set<Note> told = new HashSet<>();

    /**
     * What the user asks for.
     *
     * @param input a Gmsh file
     * @param probes points in the mesh's unit
     * @param forces the names of regions
     */
    public record Request(
            String input,
            MeshSettings settings,
            List<MagneticSweep> sweeps,
            List<double[]> probes,
            List<String> forces) {

        public Request {
            if (sweeps.stream().map(sweep -> sweep.values().size()).distinct().count() > 1
                    || sweeps.stream().map(MagneticSweep::name).distinct().count() < sweeps.size()) {
                throw new InputException(
                        "several sweeps go in step, so each must vary something else, through as many values");
            }
            if (settings.typed().containsKey(MeshOption.FREQUENCY)
                    && sweeps.stream().anyMatch(MagneticSweep::isOfFrequency)) {
                throw new InputException("--frequency has no effect beside --sweep frequency; leave it out");
            }
        }

        int runs() {
            return sweeps.isEmpty() ? 1 : sweeps.get(0).values().size();
        }

        String describe(int run) {
            return sweeps.stream()
                    .map(sweep -> sweep.name() + "=" + sweep.values().get(run))
                    .collect(Collectors.joining(", "));
        }
    }

    /** One order of the elements through the runs. */
    private final class Chain {
        private final Problem problem;
        private MagneticProblem physics;
        private @Nullable MagneticSolver solver;
        private @Nullable MagneticSolution last;

        Chain(Problem problem) {
            this.problem = problem;
            physics = problem.assembly()
                    .flatMap(AssembledMesh::magnetics)
                    .orElseThrow(() -> new InputException(
                            "there is no source; give --coil, --solid, --remanence or --applied-field"));
        }

        MagneticSolver setUp(int run) {
            request.sweeps.forEach(sweep -> physics = sweep.applyTo(physics, run));
            solver = solver == null ? MagneticSolver.with(physics, method.apply(problem)) : solver.update(physics);
            return solver;
        }

        MagneticSolution solve(Stopping rule, Monitor newtonSteps) {
            last = Objects.requireNonNull(solver).solve(rule, last, newtonSteps);
            return last;
        }
    }

    /** A study that tells each note once, and a line for each run of a sweep and each step of Newton's method. */
    public MagneticStudy(
            Request request,
            Function<Problem, MagneticSolver.SetUp> method,
            Consumer<Note> notes,
            Consumer<String> progress) {
        this.request = request;
        this.method = method;
        this.progress = progress;
        listener = notes;
    }

    /** Hands over each run's report as it is done. */
    public SweepResults run(Stopping rule, ObjIntConsumer<MagneticReport> done) {
        var results = new SweepResults(request.sweeps, request.runs());
        for (int run = 0; run < request.runs(); ) {
            run = runFrom(run, rule, results, done);
        }
        return results;
    }

    /** Reads the device, and goes on for as long as the runs are all static or all at a frequency. Returns the next run. */
    private int runFrom(int first, Stopping rule, SweepResults results, ObjIntConsumer<MagneticReport> done) {
        var watch = new Stopwatch();
        MeshSettings settings = request.settings;
        for (MagneticSweep sweep : request.sweeps) {
            settings = sweep.applyTo(settings, first);
        }
        var chain = new Chain(Problems.load(request.input, settings));
        chain.problem.notes().forEach(note -> tell(Note.of(note)));
        Mesh mesh = chain.physics.discretisation().mesh();
        List<Probe> probes =
                request.probes.stream().map(place -> probe(mesh, place)).toList();
        List<MeshGroup> bodies = request.forces.stream()
                .map(name -> Problems.region(mesh, "--force", name))
                .toList();
        Optional<Supplier<Chain>> lower = chain.problem
                .assembly()
                .flatMap(AssembledMesh::atOrderOne)
                .map(problem -> new Once<>(() -> new Chain(problem.get())));
        int run = first;
        for (; run < request.runs() && isStatic(run) == isStatic(first); run++) {
            if (request.runs() > 1) {
                progress.accept("[" + (run + 1) + "/" + request.runs() + "] " + request.describe(run));
            }
            double input = watch.lap();
            MagneticSolver solver = chain.setUp(run);
            double setUp = watch.lap();
            MagneticSolution solution = chain.solve(rule, (step, residual) -> {
                progress.accept(format("Newton step %d: relative residual %.2e", step, residual));
                return true;
            });
            chain.physics.notes().forEach(note -> tell(Note.of(note)));
            Stream.concat(solver.solver().findings().stream(), solution.findings().stream())
                    .forEach(this::tell);
            Map<String, Force> forces = forces(bodies, solution);
            var seconds = new Seconds(input, setUp, watch.lap());
            int number = run;
            OrderGap gap = lower.filter(any -> solution.converged())
                    .map(other -> OrderGap.of(
                            MagneticReport.mainResults(chain.physics, solution, forces),
                            () -> mainResults(other.get(), number, bodies, rule),
                            this::tell))
                    .orElse(OrderGap.NONE);
            var report = new MagneticReport(
                    request,
                    chain.problem,
                    chain.physics,
                    solution,
                    probes.stream().map(solution.fields()::fluxDensity).toList(),
                    forces,
                    seconds,
                    gap);
            results.add(report);
            done.accept(report, run);
            watch.lap();
        }
        return run;
    }

    private boolean isStatic(int run) {
        return request.sweeps.stream().anyMatch(sweep -> sweep.isOfFrequency() && sweep.at(run)[0] == 0);
    }

    private static Optional<Map<String, Double>> mainResults(
            Chain chain, int run, List<MeshGroup> bodies, Stopping rule) {
        chain.setUp(run);
        return Optional.of(chain.solve(rule, (step, residual) -> true))
                .filter(MagneticSolution::converged)
                .map(solution -> MagneticReport.mainResults(chain.physics, solution, forces(bodies, solution)));
    }

    private static Map<String, Force> forces(List<MeshGroup> bodies, MagneticSolution solution) {
        Map<String, Force> forces = new LinkedHashMap<>();
        bodies.forEach(body -> forces.put(body.name(), solution.fields().force(body)));
        return forces;
    }

    private void tell(Note note) {
        if (!NO_NEWS.contains(note.kind()) && told.add(note)) {
            listener.accept(note);
        }
    }

    private Probe probe(Mesh mesh, double[] place) {
        double metres = request.settings.metres();
        return Probe.at(mesh, place[0] * metres, place[1] * metres, place[2] * metres)
                .orElseThrow(() -> {
                    String box = IntStream.range(0, 3)
                            .mapToObj(axis -> IntStream.range(0, mesh.nodeCount())
                                    .mapToDouble(node -> mesh.coordinate(node, axis) / metres)
                                    .summaryStatistics())
                            .map(extent -> format("%.4g to %.4g", extent.getMin(), extent.getMax()))
                            .collect(Collectors.joining(", "));
                    String point = Arrays.stream(place)
                            .mapToObj(x ->
                                    BigDecimal.valueOf(x).stripTrailingZeros().toPlainString())
                            .collect(Collectors.joining(","));
                    return new InputException("--probe " + point + " lies outside the mesh, which spans " + box
                            + "; give it in the mesh's unit");
                });
    }
}
