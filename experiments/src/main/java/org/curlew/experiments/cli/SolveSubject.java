package org.curlew.experiments.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.hcurl.CurlSolver;
import org.curlew.mpi.DistributedSolver;
import org.curlew.problems.BoundarySummary;
import org.curlew.problems.Problem;
import org.curlew.problems.Share;
import org.curlew.workbench.catalogue.MethodNames;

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
        LevelTable levels,
        int ranks,
        List<String> notes,
        Optional<BoundarySummary> boundary) {
    static SolveSubject of(Problem problem, MethodNames method, CurlSolver solver) {

        return new SolveSubject(
                problem.name(),
                problem.size(),
                problem.rightHandSideOrigin(),
                method.chosenBy(solver),
                solver.levelTable(),
                1,
                Stream.concat(problem.notes().stream(), Cures.notesOf(solver).stream())
                        .toList(),
                problem.boundary());
    }

    static SolveSubject of(Share share, DistributedSolver solver, int ranks) {
        return new SolveSubject(
                share.name(),
                solver.size(),
                share.origin(),
                new MethodNames("merging", solver.smootherName()),
                solver.levelTable(),
                ranks,
                Stream.concat(share.notes().stream(), Cures.notesOf(solver).stream())
                        .toList(),
                share.cells().flatMap(cells -> cells.problem().boundary()));
    }
}
