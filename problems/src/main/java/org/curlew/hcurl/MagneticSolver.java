package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.fem.Saturation;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Monitor;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link MagneticProblem} for its fields and its coils' inductances, with one set-up.
 *
 * <pre>{@code
 * MagneticSolution solution = MagneticSolver.of(problem).solve();
 * System.out.println(solution.inductance()[0][0] + " H, " + solution.fields().jouleLoss() + " W");
 * }</pre>
 */
public final class MagneticSolver {
    // A coil's load is free of divergence to twelve digits, so any more than this is current that does not return.
    private static final double LOST_SHARE = 1e-6;

    private final MagneticProblem problem;
    private final SetUp method;
    private final EdgeSolver solver;
    private final boolean[] returnsAlone;

    /** Makes the linear solver for a matrix on a model. It must drop the part of b that the matrix cannot produce. */
    @FunctionalInterface
    public interface SetUp {
        /** The solver. */
        EdgeSolver of(ComplexMatrix a, Discretisation model);

        /** That of a {@link CurlSolver} with some choices. */
        static SetUp serial(UnaryOperator<CurlSolver.Builder> method) {
            // Where the terms of a load cancel, as an applied field's do in vacuum, their rounding has a part along the
            // gradients.
            return (a, model) -> method.apply(CurlSolver.builder(EdgeSystem.builder(a, model)))
                    .projectRightHandSide(true)
                    .build();
        }
    }

    private MagneticSolver(MagneticProblem problem, SetUp method, EdgeSolver solver) {
        this.problem = problem;
        this.method = method;
        this.solver = solver;
        List<MagneticProblem.Coil> coils = problem.coils();
        returnsAlone = new boolean[coils.size()];
        var currents = new DoubleSummaryStatistics();
        ComplexVector lostByAll = ComplexVector.zero(0);
        for (int k = 0; k < coils.size(); k++) {
            MagneticProblem.Coil coil = coils.get(k);
            double[] load = coil.unitLoad();
            double[] lost = load.clone();
            Vectors.addScaled(-1, solver.withoutNullGradients(load), lost);
            lost = DoubleStream.concat(
                            Arrays.stream(lost),
                            Arrays.stream(problem.conductors().unreturned(k)))
                    .toArray();
            returnsAlone[k] = Vectors.norm(lost) <= LOST_SHARE * Vectors.norm(load);
            double size = Math.hypot(coil.ampereTurns(), coil.imaginaryAmpereTurns());
            if (!returnsAlone[k] && size > 0) {
                lostByAll = lostByAll.length() > 0 ? lostByAll : ComplexVector.zero(lost.length);
                MagneticSolves.addScaled(
                        coil.ampereTurns(), coil.imaginaryAmpereTurns(), ComplexVector.of(lost), lostByAll);
                currents.accept(size * Vectors.norm(load));
            }
        }
        // Even the least of these currents must return, as far as the rounding of the greatest lets that be seen.
        if (Vectors.norm(lostByAll.stacked())
                > Math.max(LOST_SHARE * currents.getMin(), MagneticSolves.ROUNDING * currents.getMax())) {
            throw new InputException(
                    "the current of " + thoseWithoutReturn()
                            + " has no way back: no wall, grounded conductor or other coil carries it round; make a Dirichlet wall join its ends, or add its return");
        }
    }

    /**
     * Sets up with the default method.
     *
     * @throws InputException if the coils' current has no way back
     */
    public static MagneticSolver of(MagneticProblem problem) {
        return of(problem, builder -> builder);
    }

    /** The same with other choices for the linear solver. */
    public static MagneticSolver of(MagneticProblem problem, UnaryOperator<CurlSolver.Builder> method) {
        return with(problem, SetUp.serial(method));
    }

    /** The same with any linear solver, such as one over ranks. */
    public static MagneticSolver with(MagneticProblem problem, SetUp method) {
        return new MagneticSolver(problem, method, method.of(matrixOf(problem), problem.discretisation()));
    }

    /** The solver for this problem {@linkplain MagneticProblem#withCurrents with other currents} or {@linkplain MagneticProblem#atFrequency at another frequency}, for less than a new set-up. */
    public MagneticSolver update(MagneticProblem changed) {
        if (!changed.curlCurl().equals(problem.curlCurl())) {
            throw new InputException(
                    "this is another device; derive it from the solver's problem by withCurrents or atFrequency, or set up a new solver");
        }
        if (changed.frequency() == problem.frequency()) {
            return new MagneticSolver(changed, method, solver);
        }
        boolean sameConductors = changed.conductors()
                .shielding()
                .hasPatternOf(problem.conductors().shielding());
        return sameConductors
                ? new MagneticSolver(changed, method, solver.update(matrixOf(changed)))
                : with(changed, method);
    }

    /**
     * Takes another solver's solution for the problem's matrix and load, and corrects it until the loss in each region has converged as
     * that of {@link #solve(Stopping)} does. Only a loss that needs corrections costs a set-up.
     */
    public static ComplexSolution withSettledLosses(
            MagneticProblem problem, ComplexSolution found, Stopping rule, SetUp method) {
        var solves = new MagneticSolves(
                problem, () -> method.of(matrixOf(problem), problem.discretisation()), rule, List.of());
        ComplexVector x = solves.settled(problem.load(), problem.eddySource(), found, state -> losses(problem, state))
                .x();
        Outcome last = solves.outcomes().get(solves.outcomes().size() - 1);
        return MagneticSolves.restated(found, x, last.status(), last.findings());
    }

    private static ComplexMatrix matrixOf(MagneticProblem problem) {
        ComplexMatrix curlCurl = problem.curlCurl();
        return new ComplexMatrix(
                curlCurl.real(),
                curlCurl.imaginary().plus(1, problem.conductors().shielding()));
    }

    /** Solves under the {@linkplain Stopping#standard() standard rule}. */
    public MagneticSolution solve() {
        return solve(Stopping.standard());
    }

    /**
     * Solves for each coil by itself, and for all sources together. Each coil's resistance, the whole loss, and that in
     * each of the mesh's regions are right to about the root of the tolerance or better, down to the rounding of the
     * other fields; or else the solution has not converged.
     */
    public MagneticSolution solve(Stopping rule) {
        return solve(rule, null, (step, residual) -> true);
    }

    /**
     * The same with a start, and a callback for each step of Newton's method.
     *
     * @param near the solution of the solver that this one is an {@linkplain #update update} of
     */
    public MagneticSolution solve(Stopping rule, @Nullable MagneticSolution near, Monitor newtonSteps) {
        return problem.saturation()
                .map(equation ->
                        saturated(equation, rule, near == null ? Optional.empty() : near.newton(), newtonSteps))
                .orElseGet(() -> linear(rule, near == null ? List.of() : near.outcomes()));
    }

    private MagneticSolution linear(Stopping rule, List<Outcome> earlier) {
        List<MagneticProblem.Coil> coils = problem.coils();
        var solves = new MagneticSolves(problem, () -> solver, rule, earlier);
        List<ComplexVector> loads = unitLoads().stream().map(ComplexVector::of).toList();
        List<ComplexSolution> singles = solves.solveAll(loads);
        ComplexVector sum = ComplexVector.zero(problem.discretisation().space().size());
        double omega = 2 * Math.PI * problem.frequency();
        List<MagneticSolves.State> states = new ArrayList<>();
        for (int k : alone()) {
            MagneticProblem.Coil coil = coils.get(k);
            ComplexSolution single = singles.get(states.size());
            MagneticSolves.addScaled(coil.ampereTurns(), coil.imaginaryAmpereTurns(), single.x(), sum);
            String place = "that the coil '" + coil.region().name() + "' causes";
            states.add(solves.settled(
                    loads.get(states.size()),
                    new double[sum.length()],
                    single,
                    state -> Map.of(place, (omega * state.heatWith(state) + coil.directResistance()) / 2)));
        }
        ComplexVector load = problem.load();
        MagneticSolves.State whole = solves.settled(
                load, problem.eddySource(), solver.solve(load, sum, rule), state -> losses(problem, state));
        double[][] inductance = betweenCoils((i, j) -> states.get(i).fluxOf(states.get(j)));
        return solution(
                whole.x(),
                List.of(inductance, inductance),
                (i, j) -> omega * states.get(i).heatWith(states.get(j)),
                solves.outcomes(),
                Optional.empty());
    }

    private MagneticSolution saturated(Saturation equation, Stopping rule, Optional<Solution> near, Monitor progress) {
        double[] zero = new double[problem.discretisation().space().size()];
        var newton = new Newton(equation, solver, rule);
        Solution found = newton.solve(near.map(Solution::x).orElse(zero), progress);
        List<double[]> loads = unitLoads();
        List<Outcome> outcomes = new ArrayList<>();
        List<double[][]> inductances = Stream.<Function<double[], CsrMatrix>>of(equation::secant, equation::tangent)
                .map(frozen -> {
                    EdgeSolver linear = loads.isEmpty() ? solver : newton.solverFor(frozen.apply(found.x()));
                    List<Solution> singles = loads.stream()
                            .map(load -> linear.solve(load, zero, rule))
                            .toList();
                    outcomes.addAll(singles);
                    return betweenCoils(
                            (i, j) -> Vectors.dot(loads.get(i), singles.get(j).x()));
                })
                .toList();
        return solution(ComplexVector.of(found.x()), inductances, (i, j) -> 0, outcomes, Optional.of(found));
    }

    /** The inductances are the apparent and the differential ones. */
    private MagneticSolution solution(
            ComplexVector x,
            List<double[][]> inductances,
            ToDoubleBiFunction<Integer, Integer> addedResistance,
            List<Outcome> outcomes,
            Optional<Solution> newton) {
        MagneticFields fields = problem.fields(x);
        ComplexVector linkages = problem.fluxLinkages(x);
        double[][] resistance = betweenCoils(addedResistance);
        for (int k = 0; k < returnsAlone.length; k++) {
            resistance[k][k] += problem.coils().get(k).directResistance();
            linkages.real()[k] += returnsAlone[k] ? 0 : Double.NaN;
            linkages.imaginary()[k] += returnsAlone[k] ? 0 : Double.NaN;
        }
        List<Note> notes = new ArrayList<>();
        if (alone().length < returnsAlone.length) {
            notes.add(Note.of("the current of " + thoseWithoutReturn()
                    + " returns only through other coils, so there is no inductance of one alone; take the energy"));
        }
        Stream.concat(newton.stream(), outcomes.stream())
                .flatMap(outcome -> outcome.findings().stream())
                .distinct()
                .forEach(notes::add);
        fields.notes().stream().map(Note::of).forEach(notes::add);
        return new MagneticSolution(
                fields, linkages, inductances.get(0), inductances.get(1), resistance, outcomes, newton, notes);
    }

    private int[] alone() {
        return Indices.where(returnsAlone.length, k -> returnsAlone[k]);
    }

    private List<double[]> unitLoads() {
        return Arrays.stream(alone())
                .mapToObj(k -> problem.coils().get(k).unitLoad())
                .toList();
    }

    /** A symmetric matrix over all coils, from its entries for those that return alone. */
    private double[][] betweenCoils(ToDoubleBiFunction<Integer, Integer> entry) {
        int[] place = Indices.positions(alone(), returnsAlone.length);
        return Arrays.stream(place)
                .mapToObj(i -> Arrays.stream(place)
                        .mapToDouble(j ->
                                Math.min(i, j) < 0 ? Double.NaN : entry.applyAsDouble(Math.min(i, j), Math.max(i, j)))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The linear solver. Its matrix leaves out conductors that hardly change the field. */
    public EdgeSolver solver() {
        return solver;
    }

    /** In the conducting cells of each region, and in those of none. */
    private static Map<String, Double> losses(MagneticProblem problem, MagneticSolves.State state) {
        Discretisation model = problem.discretisation();
        Mesh mesh = model.mesh();
        List<EdgeField> electric = problem.electricField(state.potential());
        Map<String, Double> losses = new TreeMap<>();
        IntStream.range(0, mesh.cellCount())
                .filter(cell -> model.beta().in(mesh, cell) > 0)
                .boxed()
                .collect(Collectors.groupingBy(cell -> mesh.regions().stream()
                        .filter(region -> region.contains(cell))
                        .map(region -> "'" + region.name() + "'")
                        .collect(Collectors.joining(" and "))))
                .forEach((names, cells) -> {
                    var part = new MeshGroup(
                            3, 0, names, cells.stream().mapToInt(cell -> cell).toArray());
                    double heat = electric.stream()
                            .mapToDouble(field ->
                                    field.energy(part, model.mu(), model.beta()).mass())
                            .sum();
                    losses.put(
                            names.isEmpty() ? "outside the regions" : "in " + names,
                            heat / (2 * Math.PI * problem.frequency()));
                });
        return losses;
    }

    private String thoseWithoutReturn() {
        return IntStream.range(0, returnsAlone.length)
                .filter(k -> !returnsAlone[k])
                .mapToObj(k -> "'" + problem.coils().get(k).region().name() + "'")
                .collect(Collectors.joining(" and "));
    }
}
