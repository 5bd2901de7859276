package org.curlew.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.mpi.DistributedSolver;
import org.curlew.problems.shares.FileShares;
import org.curlew.problems.shares.MeshRows;
import org.curlew.sparse.ComplexVector;

/**
 * One rank's rows of a problem, apart from the matrices.
 *
 * @param solver holds the matrices, until it builds
 * @param origin where b is from; nothing if it is random
 * @param cells the problem on this rank's cells, if it came from a mesh
 */
public record Share(
        String name,
        FileShares rows,
        DistributedSolver.Builder solver,
        List<ComplexVector> rightHandSides,
        Optional<String> origin,
        Optional<Cells> cells,
        List<String> notes) {
    /** A rank's cells with their coefficients, and the way of x to them. */
    public record Cells(Problem problem, MeshRows rows) {}

    Share(String name, FileShares rows, DistributedSolver.Builder solver, Optional<Cells> cells, List<String> notes) {
        this(name, rows, solver, List.of(ComplexVector.of(rows.random(Problem.SEED))), Optional.empty(), cells, notes);
    }

    Share with(String from, List<ComplexVector> vectors, List<String> remarks) {
        return new Share(
                name,
                rows,
                solver,
                vectors,
                Optional.of(from),
                cells,
                Stream.concat(notes.stream(), remarks.stream()).toList());
    }

    /** This share with the right-hand sides in a file. */
    public Share withRightHandSides(Path file) {
        List<String> remarks = new ArrayList<>();
        return with(file.toString(), rows.vectors(file, remarks::add), remarks);
    }
}
