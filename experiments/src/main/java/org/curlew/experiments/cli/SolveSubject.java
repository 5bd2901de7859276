package org.curlew.experiments.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.experiments.catalogue.MethodNames;
import org.curlew.experiments.problem.BoundarySummary;
import org.curlew.experiments.problem.Problem;
import org.curlew.experiments.problem.Share;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.hcurl.CurlSolver;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.DistributedSolver.Level;

/**
 * The problem and the method of a solve, as its report shows them.
 *
 * @param origin where b is from; nothing if it is random
 * @param notes of the input and the set-up
 */
record SolveSubject(
        String name,
        long size,
        Optional<String> origin,
        MethodNames method,
        List<Level> levels,
        List<String> notes,
        Optional<BoundarySummary> boundary) {
    static SolveSubject of(Problem problem, MethodNames method, CurlSolver solver) {
        Hierarchy hierarchy = solver.hierarchy();
        return new SolveSubject(
                problem.name(),
                problem.size(),
                problem.rightHandSideOrigin(),
                method.chosenBy(solver),
                IntStream.range(0, hierarchy.levelCount())
                        .mapToObj(depth ->
                                new Level(solver.levels().get(depth).edgeCount(), hierarchy.entryCount(depth), 1))
                        .toList(),
                Stream.concat(problem.notes().stream(), solver.notes().stream()).toList(),
                problem.boundary());
    }

    static SolveSubject of(Share share, DistributedSolver solver) {
        return new SolveSubject(
                share.name(),
                solver.size(),
                share.origin(),
                new MethodNames("merging", solver.smootherName()),
                solver.levels(),
                Stream.concat(share.notes().stream(), solver.notes().stream()).toList(),
                share.cells().flatMap(cells -> cells.problem().boundary()));
    }

    int ranks() {
        return levels.get(0).ranks();
    }

    double operatorComplexity() {
        return complexity(Level::entries);
    }

    double gridComplexity() {
        return complexity(Level::unknowns);
    }

    void printLevels(PrintWriter out) {
        out.println("level    unknowns      entries  per row" + (ranks() > 1 ? "  ranks" : ""));
        for (int depth = 0; depth < levels.size(); depth++) {
            Level level = levels.get(depth);
            out.println(Console.format(
                            "%5d %11d %12d %8.1f",
                            depth,
                            level.unknowns(),
                            level.entries(),
                            (double) level.entries() / Math.max(1, level.unknowns()))
                    + (ranks() > 1 ? Console.format(" %6d", level.ranks()) : ""));
        }
        out.println(Console.format(
                "operator complexity %.3f, grid complexity %.3f", operatorComplexity(), gridComplexity()));
    }

    private double complexity(ToLongFunction<Level> count) {
        long finest = count.applyAsLong(levels.get(0));
        return finest == 0 ? 1 : (double) levels.stream().mapToLong(count).sum() / finest;
    }
}
