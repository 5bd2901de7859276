package org.curlew.workbench.analysis;

import static org.curlew.workbench.report.Words.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.hcurl.measures.LevelMeasures;
import org.curlew.hcurl.measures.Verdict;
import org.curlew.problems.Problem;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;

/**
 * A diagnosed solver, with what it takes to report on it.
 *
 * @param trial one solve with the whole cycle
 * @param remedies the same with each of some changes, if those were tried
 */
public record Analysis(
        Problem problem,
        MethodNames method,
        CurlSolver solver,
        Diagnosis diagnosis,
        Outcome trial,
        List<Remedy> remedies,
        List<String> notes) {
    private static final int LISTED_VIOLATIONS = 10;

    public String text() {
        var out = new StringBuilder(setting()).append("\n\n");
        out.append(Words.wrapped(headline() + " " + reason())).append('\n');
        violations().forEach(violation -> out.append("  ").append(violation).append('\n'));
        diagnosis
                .weakest()
                .ifPresent(level -> out.append('\n')
                        .append(Words.wrapped(SpectrumReport.sentence(this, level)))
                        .append('\n'));
        if (!diagnosis.levels().isEmpty()) {
            out.append('\n').append(MeasureTables.factors(this).text());
            out.append('\n').append(MeasureTables.constants(this).text());
            out.append('\n').append(Words.wrapped(MeasureTables.key(this))).append('\n');
        }
        out.append('\n').append(Words.wrapped(outcome())).append('\n');
        remedyTable().ifPresent(table -> out.append('\n').append(table.text()));
        return out.toString();
    }

    /** Writes a VTU file for each level into a folder, and returns their names. The input must have coordinates. */
    public List<String> writeGrids(Path folder) {
        return LevelGrids.write(this, Skeleton.of(solver).orElseThrow(), folder);
    }

    /** Everything but the vectors, for scripts. */
    public Json json() {
        return new AnalysisJson(this).json();
    }

    /** One page that needs no other file; {@code command} is shown as the way to make it again. */
    public String html(String command) {
        return new AnalysisPage(this).html(command);
    }

    /** The row of the user's A, from 1, that an edge of the finest level came from. */
    int row(int edge) {
        return solver.system().renumbering().originalEdges()[edge] + 1;
    }

    /** What the unknowns are called. */
    String unknowns() {
        return problem.hasGradient() ? "edges" : "unknowns";
    }

    boolean isHealthy() {
        return diagnosis.verdict().blame() == Verdict.Blame.NONE && violations().isEmpty();
    }

    /** A healthy method that converges needs none. */
    Optional<Table<?>> remedyTable() {
        return remedies.isEmpty() || (isHealthy() && trial.converged())
                ? Optional.empty()
                : Optional.of(Remedy.table(remedies));
    }

    int edgeCount(int depth) {
        return solver.levels().get(depth).edgeCount();
    }

    /** Nothing if the mode was left out. */
    Optional<FinestError> onFinest(LevelMeasures level, SlowMode mode) {
        return Optional.of(mode)
                .filter(found -> found.rate().isPresent())
                .map(found -> new FinestError(solver.hierarchy().toFinest(level.depth(), found.vector())));
    }

    String setting() {
        return problem.name() + ": " + problem.size() + " unknowns, coarsening " + method.coarsening() + ", smoother "
                + method.smoother();
    }

    String headline() {
        if (diagnosis.weakest().isEmpty()) {
            return diagnosis.verdict().blame() == Verdict.Blame.NONE
                    ? "There is nothing to blame."
                    : "The coarsening made no smaller level.";
        }
        int depth = diagnosis.weakest().get().depth();
        Verdict verdict = diagnosis.verdict();
        if (verdict.blame() == Verdict.Blame.NONE) {
            return "Every level is " + (violations().isEmpty() ? "healthy" : "fast enough") + ". Level " + depth
                    + " is the weakest.";
        }
        return "Level " + depth + " is the weakest, and the " + Words.of(verdict.blame()) + " is "
                + (verdict.certain() ? "" : "probably ") + "to blame.";
    }

    String reason() {
        int broken = diagnosis.levels().stream()
                .mapToInt(level -> level.violations().size())
                .sum();
        return diagnosis.verdict().reason()
                + (remedies.isEmpty() ? "" : " " + Remedy.advice(remedies))
                + lostGradients()
                + (broken == 0
                        ? ""
                        : " The method also breaks " + (broken == 1 ? "a rule" : "rules in " + broken + " places")
                                + "; mend that first:");
    }

    private String lostGradients() {
        return diagnosis.levels().stream()
                .filter(level -> level.commuting().isFault())
                .findFirst()
                .map(level -> format(
                        " On level %d, P takes coarse gradients far from gradients (commuting defect %.2f); check that P and"
                                + " the coarse G follow the edges' directions.",
                        level.depth(), level.commuting().defect().value()))
                .orElse("");
    }

    /** The first violations, finest level first. */
    List<String> violations() {
        return diagnosis.levels().stream()
                .flatMap(level -> level.violations().stream().map(found -> "level " + level.depth() + ": " + found))
                .limit(LISTED_VIOLATIONS)
                .toList();
    }

    String outcome() {
        return format(
                "With all levels (operator complexity %.2f), the solve %s a relative residual of %.1e after %d iterations.",
                solver.hierarchy().operatorComplexity(),
                trial.converged() ? "reaches" : "stops (" + Words.of(trial.status()) + ") at",
                trial.relativeResidual(),
                trial.iterations());
    }
}
