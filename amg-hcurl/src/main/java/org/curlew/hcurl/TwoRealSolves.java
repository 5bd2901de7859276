package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.sparse.ComplexVector;

/** A complex right-hand side for a real matrix. Its parts are solved apart, and share the tolerance equally. */
final class TwoRealSolves {
    private final List<Column> columns;
    private final List<String> notes = new ArrayList<>();

    TwoRealSolves(
            EdgeSystem system,
            Iteration iteration,
            boolean project,
            ComplexVector b,
            ComplexVector guess,
            Stopping rule) {
        Lifting.Task real = system.equations().lifting().reduce(b.real(), guess.real(), rule);
        Lifting.Task imaginary = system.equations().lifting().reduce(b.imaginary(), guess.imaginary(), rule);
        notes.addAll(real.notes());
        notes.addAll(imaginary.notes());
        double whole = rule.referenceNorm().orElse(Math.hypot(real.reference(), imaginary.reference()));
        Stopping shared = whole == 0 ? rule : rule.withReferenceNorm(whole / Math.sqrt(2));
        columns = List.of(
                new Column(system, iteration, project, b.real(), guess.real(), shared),
                new Column(system, iteration, project, b.imaginary(), guess.imaginary(), shared));
    }

    List<Column> columns() {
        return columns;
    }

    /** One solution from those of the two columns. */
    ComplexSolution joined(Solution real, Solution imaginary) {
        double[] first = real.residuals();
        double[] second = imaginary.residuals();
        double[] history = new double[Math.max(first.length, second.length)];
        Arrays.setAll(history, k -> mean(first[Math.min(k, first.length - 1)], second[Math.min(k, second.length - 1)]));
        return new ComplexSolution(new Solution(
                new ComplexVector(real.x(), imaginary.x()).stacked(),
                real.converged() ? imaginary.status() : real.status(),
                history,
                Math.max(real.tolerance(), imaginary.tolerance()),
                mean(real.roundingFloor(), imaginary.roundingFloor()),
                Stream.of(notes, real.notes(), imaginary.notes())
                        .flatMap(List::stream)
                        .distinct()
                        .toList()));
    }

    private static double mean(double one, double other) {
        return Math.hypot(one, other) / Math.sqrt(2);
    }
}
