package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.io.MatrixMarket;

/**
 * The solutions of one run, real or complex.
 *
 * @param outcomes how each solve went
 * @param vectors each x
 * @param complex whether A or b is complex, and so x is written as complex
 */
record Answers(List<Outcome> outcomes, List<ComplexVector> vectors, boolean complex) {
    /** Solves together; or in turn, so that the residuals that a monitor prints are no jumble. */
    static Answers of(
            CurlSolver solver, List<ComplexVector> b, List<ComplexVector> guesses, Stopping rule, boolean inTurn) {
        boolean complex = solver.system().isComplex()
                || !Stream.concat(b.stream(), guesses.stream()).allMatch(ComplexVector::isReal);
        var answers = new Answers(new ArrayList<>(), new ArrayList<>(), complex);
        int together = inTurn ? 1 : b.size();
        for (int first = 0; first < b.size(); first += together) {
            List<ComplexVector> loads = b.subList(first, first + together);
            List<ComplexVector> starts = guesses.subList(first, first + together);
            if (complex) {
                solver.solveAll(loads, starts, rule).forEach(found -> answers.add(found, found.x()));
            } else {
                solver.solveAll(realParts(loads), realParts(starts), rule)
                        .forEach(found -> answers.add(found, ComplexVector.of(found.x())));
            }
        }
        return answers;
    }

    /** For a magnetic problem's own load: a loss behind a shield needs more than a small residual. */
    Answers withSettledLosses(MagneticProblem physics, Stopping rule) {
        if (!(outcomes.get(0) instanceof ComplexSolution found)) {
            return this;
        }
        ComplexSolution settled = MagneticSolver.withSettledLosses(physics, found, rule);
        return new Answers(List.of(settled), List.of(settled.x()), complex);
    }

    void write(Path file) {
        if (complex) {
            MatrixMarket.writeColumns(file, vectors);
        } else {
            MatrixMarket.writeColumns(file, realParts(vectors));
        }
    }

    void add(Outcome outcome, ComplexVector x) {
        outcomes.add(outcome);
        vectors.add(x);
    }

    private static double[][] realParts(List<ComplexVector> vectors) {
        return vectors.stream().map(ComplexVector::real).toArray(double[][]::new);
    }
}
