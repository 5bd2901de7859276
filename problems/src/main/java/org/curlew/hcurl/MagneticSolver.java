package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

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
    private final CurlSolver solver;
    private final boolean[] returnsAlone;

    private MagneticSolver(MagneticProblem problem, CurlSolver solver) {
        this.problem = problem;
        this.solver = solver;
        List<MagneticProblem.Coil> coils = problem.coils();
        returnsAlone = new boolean[coils.size()];
        double[] lostByAll = new double[0];
        var currents = new DoubleSummaryStatistics();
        for (int k = 0; k < coils.size(); k++) {
            double[] load = coils.get(k).unitLoad();
            double[] lost = load.clone();
            Vectors.addScaled(-1, solver.system().withoutNullGradients(load), lost);
            lost = DoubleStream.concat(
                            Arrays.stream(lost),
                            Arrays.stream(problem.conductors().unreturned(k)))
                    .toArray();
            returnsAlone[k] = Vectors.norm(lost) <= LOST_SHARE * Vectors.norm(load);
            if (!returnsAlone[k] && coils.get(k).ampereTurns() != 0) {
                lostByAll = Arrays.copyOf(lostByAll, lost.length);
                Vectors.addScaled(coils.get(k).ampereTurns(), lost, lostByAll);
                currents.accept(Math.abs(coils.get(k).ampereTurns()) * Vectors.norm(load));
            }
        }
        // Even the least of these currents must return, as far as the rounding of the greatest lets that be seen.
        if (Vectors.norm(lostByAll)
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
        return new MagneticSolver(problem, linearSolver(problem, method));
    }

    /**
     * Takes another solver's solution for the problem's matrix and load, and corrects it until the loss in each region has converged as
     * that of {@link #solve(Stopping)} does. Only a loss that needs corrections costs a set-up.
     */
    public static ComplexSolution withSettledLosses(MagneticProblem problem, ComplexSolution found, Stopping rule) {
        var solves = new MagneticSolves(problem, () -> linearSolver(problem, builder -> builder), rule);
        ComplexVector x = solves.settled(problem.load(), found, state -> losses(problem, state))
                .x();
        Outcome last = solves.outcomes().get(solves.outcomes().size() - 1);
        return MagneticSolves.restated(found, x, last.status(), last.findings());
    }

    private static CurlSolver linearSolver(MagneticProblem problem, UnaryOperator<CurlSolver.Builder> method) {
        var matrix =
                new ComplexMatrix(problem.matrix().real(), problem.conductors().shielding());
        CurlSolver.Builder builder = CurlSolver.builder(EdgeSystem.builder(matrix, problem.discretisation()));
        // Where the terms of a load cancel, as an applied field's do in vacuum, their rounding has a part along the
        // gradients.
        return method.apply(builder).projectRightHandSide(true).build();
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
        List<MagneticProblem.Coil> coils = problem.coils();
        int[] alone = Indices.where(coils.size(), k -> returnsAlone[k]);
        List<ComplexVector> loads = Arrays.stream(alone)
                .mapToObj(k -> ComplexVector.of(coils.get(k).unitLoad()))
                .toList();
        var solves = new MagneticSolves(problem, () -> solver, rule);
        List<ComplexSolution> singles = solves.fromZero(loads);
        ComplexVector sum = ComplexVector.of(new double[solver.system().size()]);
        double omega = 2 * Math.PI * problem.frequency();
        double[][] inductance = unknown(coils.size());
        double[][] resistance = unknown(coils.size());
        List<MagneticSolves.State> states = new ArrayList<>();
        for (int j = 0; j < alone.length; j++) {
            MagneticProblem.Coil coil = coils.get(alone[j]);
            MagneticSolves.addScaled(coil.ampereTurns(), 0, singles.get(j).x(), sum);
            String place = "that the coil '" + coil.region().name() + "' causes";
            MagneticSolves.State own = solves.settled(
                    loads.get(j), singles.get(j), state -> Map.of(place, omega / 2 * state.heatWith(state)));
            states.add(own);
            for (int i = 0; i <= j; i++) {
                inductance[alone[i]][alone[j]] = states.get(i).fluxOf(own);
                inductance[alone[j]][alone[i]] = inductance[alone[i]][alone[j]];
                resistance[alone[i]][alone[j]] = omega * states.get(i).heatWith(own);
                resistance[alone[j]][alone[i]] = resistance[alone[i]][alone[j]];
            }
        }
        ComplexVector load = problem.load();
        MagneticSolves.State whole =
                solves.settled(load, solver.solve(load, sum, rule), state -> losses(problem, state));
        List<Outcome> outcomes = solves.outcomes();
        Stream<Note> own = alone.length == coils.size()
                ? Stream.empty()
                : Stream.of(
                        Note.of(
                                "the current of " + thoseWithoutReturn()
                                        + " returns only through other coils, so there is no inductance of one alone; take the energy"));
        List<Note> notes = Stream.concat(own, outcomes.stream().flatMap(outcome -> outcome.findings().stream()))
                .distinct()
                .toList();
        return new MagneticSolution(problem.fields(whole.x()), inductance, resistance, outcomes, notes);
    }

    /** The linear solver. Its matrix leaves out conductors that hardly change the field. */
    public CurlSolver solver() {
        return solver;
    }

    /** In the conducting cells of each region, and in those of none. */
    private static Map<String, Double> losses(MagneticProblem problem, MagneticSolves.State state) {
        Discretisation model = problem.discretisation();
        Mesh mesh = model.mesh();
        EdgeField real = model.space().field(state.potential().real()).plus(problem.appliedPotential());
        EdgeField imaginary = model.space().field(state.potential().imaginary());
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
                    double heat = real.energy(part, model.mu(), model.beta()).mass()
                            + imaginary.energy(part, model.mu(), model.beta()).mass();
                    losses.put(
                            names.isEmpty() ? "outside the regions" : "in " + names,
                            2 * Math.PI * problem.frequency() * heat);
                });
        return losses;
    }

    private String thoseWithoutReturn() {
        return IntStream.range(0, returnsAlone.length)
                .filter(k -> !returnsAlone[k])
                .mapToObj(k -> "'" + problem.coils().get(k).region().name() + "'")
                .collect(Collectors.joining(" and "));
    }

    private static double[][] unknown(int count) {
        return Stream.generate(() ->
                        DoubleStream.generate(() -> Double.NaN).limit(count).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }
}
