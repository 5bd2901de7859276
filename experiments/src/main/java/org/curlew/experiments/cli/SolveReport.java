package org.curlew.experiments.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.mpi.DistributedSolver;
import org.curlew.problems.Share;
import org.curlew.sparse.Threads;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.OrderGap;
import org.curlew.workbench.report.Outcomes;
import org.curlew.workbench.report.Seconds;
import org.curlew.workbench.report.Words;

/**
 * What {@code curlew solve} found, as text and as JSON.
 * @param traffic of the last solve, if it was over ranks
 */
record SolveReport(
        Share problem,
        MethodNames method,
        Protocol protocol,
        LevelTable levels,
        int ranks,
        Answers answers,
        Seconds seconds,
        Optional<DistributedSolver.Traffic> traffic) {
    /** Prints the result, with the energies of any fields, and returns the exit status. */
    int show(Console console, boolean asJson, Optional<FieldOutput> fields, OrderGap gap) {
        fields.filter(field -> !problem.hasRandomRightHandSide())
                .flatMap(FieldOutput::divergenceWarning)
                .ifPresent(console::note);
        if (asJson) {
            console.report(problem, gap.addTo(toJson(fields), problem));
        } else {
            print(console);
            fields.ifPresent(field -> field.printEnergies(console.out()));
            console.print(gap.text());
        }
        return Curlew.status(new Outcomes(answers.outcomes()).worst().converged());
    }

    void tellNotes(Console console) {
        for (int k = 0; k < answers.outcomes().size(); k++) {
            for (String note : Cures.notesOf(answers.outcomes().get(k))) {
                console.note(label(k) + note);
            }
        }
    }

    private void print(Console console) {
        PrintWriter out = console.out();
        String origin = problem.load().map(load -> "from " + load.origin()).orElse(standIn());
        out.println(problem.name() + ": " + problem.total() + " unknowns, b " + origin);
        console.boundary(problem);
        out.println("coarsening " + method.coarsening() + ", smoother " + method.smoother() + ", "
                + (ranks > 1 ? ranks + " ranks of " : "") + Words.count(Threads.count(), "thread"));
        out.println();
        out.println(levels);
        out.println();
        for (int k = 0; k < answers.outcomes().size(); k++) {
            out.println(label(k) + new Outcomes(List.of(answers.outcomes().get(k))).text());
        }
        out.println(seconds.text());
    }

    private Json toJson(Optional<FieldOutput> fields) {
        Json json = seconds.addTo(new Outcomes(answers.outcomes()).toJson())
                .put("n", problem.total())
                .put("complex", answers.complex())
                .put("levels", levels.rows().size())
                .put("level_sizes", levels.rows().stream().map(level -> level.unknowns()))
                .put("operator_complexity", levels.operatorComplexity())
                .put("grid_complexity", levels.gridComplexity())
                .put("input", problem.name())
                .put("rhs", problem.load().map(Share.Load::origin).orElse(standIn()))
                .put("coarsening", method.coarsening())
                .put("smoother", method.smoother())
                .put("threads", Threads.count())
                .put("ranks", ranks);
        traffic.ifPresent(sent -> json.put(
                "traffic",
                new Json()
                        .put("exchanges", sent.exchanges())
                        .put("messages", sent.messages())
                        .put("bytes", sent.bytes())
                        .put("sums", sent.sums())));
        List<Json> each =
                answers.outcomes().stream().map(SolveReport::withHistory).toList();
        fields.ifPresent(field -> {
            List<Json> energies = field.energiesAsJson();
            IntStream.range(0, each.size()).forEach(k -> each.get(k).put("energy", energies.get(k)));
            json.put("energy", energies.get(0));
        });
        return json.put("solutions", each);
    }

    private static Json withHistory(Outcome solution) {
        return new Outcomes(List.of(solution))
                .toJson()
                .put("residuals", Arrays.stream(solution.residuals()).mapToObj(Json::finite));
    }

    private String label(int rightHandSide) {
        return answers.outcomes().size() == 1 ? "" : "right-hand side " + (rightHandSide + 1) + ": ";
    }

    private String standIn() {
        return protocol == Protocol.PAPER ? "(1, ..., n)" : "random";
    }
}
