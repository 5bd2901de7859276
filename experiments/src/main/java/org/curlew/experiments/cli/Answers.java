package org.curlew.experiments.cli;

import java.util.List;
import java.util.stream.Stream;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.LinearSolver;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.problems.AssembledMesh;
import org.curlew.problems.Share;
import org.curlew.sparse.ComplexVector;

/** The solutions of one run. They are written as complex if A or b is. */
record Answers(List<Outcome> outcomes, List<ComplexVector> vectors, boolean complex) {

    static Answers of(
            LinearSolver solver, Collective ranks, List<ComplexVector> b, List<ComplexVector> guesses, Stopping rule) {
        if (ranks.any(solver.isComplex()
                || !Stream.concat(b.stream(), guesses.stream()).allMatch(ComplexVector::isReal))) {
            List<ComplexSolution> found = solver.solveAll(b, guesses, rule);
            return new Answers(
                    List.copyOf(found), found.stream().map(ComplexSolution::x).toList(), true);
        }
        List<Solution> found = solver.solveAll(realParts(b), realParts(guesses), rule);
        return new Answers(
                List.copyOf(found),
                found.stream().map(each -> ComplexVector.of(each.x())).toList(),
                false);
    }

    /** For a magnetic problem's own load: a loss behind a shield needs more than a small residual. */
    Answers withSettledLosses(Share problem, Stopping rule, MagneticSolver.SetUp method) {
        MagneticProblem physics =
                problem.assembly().flatMap(AssembledMesh::magnetics).orElse(null);
        if (physics == null || !(outcomes.get(0) instanceof ComplexSolution found)) {
            return this;
        }
        ComplexSolution settled = MagneticSolver.withSettledLosses(physics, found, rule, method);
        return new Answers(List.of(settled), List.of(settled.x()), complex);
    }

    private static double[][] realParts(List<ComplexVector> vectors) {
        return vectors.stream().map(ComplexVector::real).toArray(double[][]::new);
    }
}
