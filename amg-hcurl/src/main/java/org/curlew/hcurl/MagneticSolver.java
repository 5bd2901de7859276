package org.curlew.hcurl;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.internal.Indices;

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
        double[] lostByAll = new double[solver.system().size()];
        double largestLoss = 0;
        for (int k = 0; k < coils.size(); k++) {
            double[] lost = coils.get(k).unitLoad();
            double whole = Vectors.norm(lost);
            Vectors.addScaled(-1, solver.system().withoutNullGradients(lost), lost);
            returnsAlone[k] = Vectors.norm(lost) <= LOST_SHARE * whole;
            if (!returnsAlone[k]) {
                Vectors.addScaled(coils.get(k).ampereTurns(), lost, lostByAll);
                largestLoss = Math.max(largestLoss, Math.abs(coils.get(k).ampereTurns()) * whole);
            }
        }
        if (Vectors.norm(lostByAll) > LOST_SHARE * largestLoss) {
            throw new InputException(
                    "the current of " + thoseWithoutReturn()
                            + " has no way back: no wall, conductor or other coil carries it round; make a Dirichlet wall join its ends, or add its return");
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
        CurlSolver.Builder builder = CurlSolver.builder(EdgeSystem.builder(problem.matrix(), problem.discretisation()));
        // Where the terms of a load cancel, as an applied field's do in vacuum, their rounding has a part along the
        // gradients.
        return new MagneticSolver(
                problem, method.apply(builder).projectRightHandSide(true).build());
    }

    /** Solves under the {@linkplain Stopping#standard() standard rule}. */
    public MagneticSolution solve() {
        return solve(Stopping.standard());
    }

    /** Solves for each coil by itself, and for all sources together. */
    public MagneticSolution solve(Stopping rule) {
        List<MagneticProblem.Coil> coils = problem.coils();
        int[] alone = Indices.where(coils.size(), k -> returnsAlone[k]);
        List<ComplexVector> loads = Arrays.stream(alone)
                .mapToObj(k -> ComplexVector.of(coils.get(k).unitLoad()))
                .toList();
        ComplexVector sum = ComplexVector.of(new double[solver.system().size()]);
        List<ComplexSolution> singles = solver.solveAll(loads, Collections.nCopies(loads.size(), sum), rule);
        double[][] inductance = unknown(coils.size());
        double[][] resistance = unknown(coils.size());
        for (int j = 0; j < alone.length; j++) {
            ComplexVector x = singles.get(j).x();
            Vectors.addScaled(coils.get(alone[j]).ampereTurns(), x.real(), sum.real());
            Vectors.addScaled(coils.get(alone[j]).ampereTurns(), x.imaginary(), sum.imaginary());
            for (int i = 0; i < alone.length; i++) {
                inductance[alone[i]][alone[j]] = Vectors.dot(loads.get(i).real(), x.real());
                resistance[alone[i]][alone[j]] = 0
                        - 2
                                * Math.PI
                                * problem.frequency()
                                * Vectors.dot(loads.get(i).real(), x.imaginary());
            }
        }
        ComplexSolution whole = solver.solve(problem.load(), sum, rule);
        List<Outcome> outcomes =
                Stream.<Outcome>concat(singles.stream(), Stream.of(whole)).toList();
        Stream<String> own = alone.length == coils.size()
                ? Stream.empty()
                : Stream.of("the current of " + thoseWithoutReturn()
                        + " returns only through other coils, so there is no inductance of one alone; take the energy");
        List<String> notes = Stream.concat(own, outcomes.stream().flatMap(outcome -> outcome.notes().stream()))
                .distinct()
                .toList();
        return new MagneticSolution(problem.fields(whole.x()), inductance, resistance, outcomes, notes);
    }

    /** The linear solver. */
    public CurlSolver solver() {
        return solver;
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
