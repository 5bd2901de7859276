package org.curlew.experiments.cli;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.curlew.experiments.host.Clock;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.files.AtomicFile;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.problems.Share;
import org.curlew.sparse.ComplexVector;
import org.jspecify.annotations.Nullable;

/** {@code curlew solve} on one rank of a job. All ranks go the same way, and only the first has a console. */
final class RankSolve {
    private final Console console;
    private final Ranks ranks;
    private final Communicator communicator;
    private final Choices choices;

    /** The options of the command. */
    record Choices(
            EdgeSmoother smoother,
            @Nullable KrylovMethod krylov,
            Stopping stopping,
            boolean project,
            @Nullable Path guess,
            @Nullable Path out,
            int repeat,
            boolean verbose,
            boolean json) {}

    RankSolve(Console console, Ranks ranks, Choices choices) {
        this.console = console;
        this.ranks = ranks;
        this.choices = choices;
        communicator = new Communicator(ranks);
    }

    int run(InputOptions input) {
        Path out = choices.out;
        if (out != null) {
            communicator.check(() -> AtomicFile.requireWritable(out));
        }
        // A solver lets go of its rows, so each round reads them again.
        for (int round = 1; round < choices.repeat; round++) {
            solve(input, Console.silent());
        }
        Round round = solve(input, console);
        round.report.solutionNotes().forEach(console::note);
        Share share = round.share;
        boolean writesField =
                out != null && FieldOutput.isAskedFor(out, share.cells().isPresent(), share.name(), true);
        Optional<FieldOutput> fields = share.cells()
                .filter(cells -> writesField
                        || cells.problem().frame().isPresent()
                        || share.origin().isPresent())
                .map(cells -> new FieldOutput(
                        cells.problem(),
                        round.answers.vectors().stream()
                                .map(cells.rows()::onCells)
                                .toList(),
                        round.answers.complex(),
                        communicator::sum));
        if (out != null && writesField) {
            ParallelVtu.write(communicator, out, fields.orElseThrow(), console);
        } else if (out != null) {
            share.rows().write(out, round.answers.vectors(), round.answers.complex());
        }
        var further = new JsonObject();
        further.add("traffic", new Gson().toJsonTree(round.traffic));
        return round.report.show(console, choices.json, further, round.answers.complex(), fields);
    }

    private record Round(Share share, SolveReport report, Answers answers, DistributedSolver.Traffic traffic) {}

    private Round solve(InputOptions input, Console to) {
        long start = System.nanoTime();
        Share share = input.share(ranks);
        share.notes().forEach(to::note);
        if (choices.out != null) {
            FieldOutput.isAskedFor(choices.out, share.cells().isPresent(), share.name(), true);
        }
        if (share.origin().isEmpty()) {
            to.note(SolveCommand.randomNote(share.cells().isPresent()));
        }
        List<ComplexVector> b = share.rightHandSides();
        List<ComplexVector> guesses = SolveCommand.oneForEach(
                choices.guess == null
                        ? List.of(ComplexVector.of(new double[share.rows().count()]))
                        : share.rows().vectors(choices.guess, to::note),
                b.size(),
                choices.guess);
        double readSeconds = communicator.max(Clock.secondsSince(start));

        start = System.nanoTime();
        DistributedSolver.Builder builder = share.solver()
                .smoother(choices.smoother)
                .projectRightHandSide(choices.project || share.origin().isEmpty());
        DistributedSolver solver = (choices.krylov == null ? builder : builder.krylov(choices.krylov)).build();
        double setUpSeconds = communicator.max(Clock.secondsSince(start));
        Cures.notesOf(solver).forEach(to::note);

        start = System.nanoTime();
        Answers answers = Answers.of(solver, communicator, b, guesses, to.watching(choices.stopping, choices.verbose));
        var report = new SolveReport(
                SolveSubject.of(share, solver, ranks.count()),
                answers.outcomes(),
                readSeconds,
                setUpSeconds,
                communicator.max(Clock.secondsSince(start)));
        return new Round(share, report, answers, solver.traffic());
    }
}
