package org.curlew.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.problems.shares.FileShares;
import org.curlew.problems.shares.MeshPart;
import org.curlew.problems.shares.MeshRows;
import org.curlew.sparse.ComplexVector;

/**
 * One rank's rows of a problem.
 *
 * @param solver holds the matrices, until it builds
 * @param mesh the way between the rows and this rank's cells, if it has any
 */
public record RankShare(
        String name,
        FileShares rows,
        DistributedSolver.Builder solver,
        Optional<AssembledMesh> assembly,
        Optional<MeshRows> mesh,
        Optional<Share.Load> load,
        List<String> notes)
        implements Share {
    /** The refusal of something that does not run over ranks. */
    public static InputException serialOnly(String what) {
        return new InputException(what + " is serial only; leave it out, or solve without --ranks and --mpi");
    }

    /** Reads or assembles this rank's share, as {@link Problems} does for one process. */
    public static RankShare of(ProblemInput input, Ranks ranks) {
        var communicator = new Communicator(ranks);
        return communicator.agreed(input::hasMesh)
                ? assembled(input, ranks, communicator)
                : fromFiles(input, ranks, communicator);
    }

    private static RankShare fromFiles(ProblemInput input, Ranks ranks, Communicator communicator) {
        input.settings().requireDefault(input.name());
        Stream.of(SystemFile.DEFINITE, SystemFile.P_LOWEST, SystemFile.G_LOWEST, SystemFile.NEAR_KERNEL)
                .flatMap(kind -> input.find(kind).stream())
                .forEach(file -> {
                    throw serialOnly(file + ", for a wave problem or elements of higher order,");
                });
        Path matrix = input.matrix();
        Path gradient = input.gradient()
                .orElseThrow(() -> new InputException(
                        input.name() + " comes without a gradient, and such a matrix is serial only; "
                                + Problems.NAME_THE_MATRICES));
        var rows = new FileShares(
                communicator, FileShares.shapeOf(communicator, matrix).rows());
        DistributedSolver.Builder solver = DistributedSolver.builder(ranks, rows.matrix(matrix), rows.matrix(gradient));
        List<String> notes = new ArrayList<>();
        boolean both = input.find(SystemFile.GRADIENT).isPresent()
                && input.ifUsable(
                        SystemFile.GRADIENT_FULL, notes, file -> solver.gradientOverAllNodes(rows.matrix(file)));
        if (both) {
            input.passOverCoordinates(notes);
        }
        Path placed = both ? input.find(SystemFile.GRADIENT_FULL).orElseThrow() : gradient;
        input.ifUsable(both ? SystemFile.COORDS_FULL : input.positions(), notes, file -> {
            var nodes = new FileShares(
                    communicator, FileShares.shapeOf(communicator, placed).columns());
            solver.coordinates(
                    nodes.first(),
                    nodes.vectors(file, notes::add).stream()
                            .map(ComplexVector::real)
                            .toArray(double[][]::new));
        });
        return new RankShare(
                input.name(), rows, solver, Optional.empty(), Optional.empty(), loadIn(input, rows), notes);
    }

    private static RankShare assembled(ProblemInput input, Ranks ranks, Communicator communicator) {
        MeshSettings settings = input.settings();
        if (settings.isMagnetic()) {
            throw serialOnly("a problem in magnetic terms, which 'curlew export' turns into matrices,");
        }
        if (settings.has(MeshOption.PERIODIC, MeshOption.ANTIPERIODIC, MeshOption.BOUNDARY_VALUE)) {
            throw serialOnly("--periodic, --antiperiodic or --boundary-value");
        }
        if (settings.order() == 2) {
            throw serialOnly("--order 2");
        }
        MeshProblem whole = communicator.agreed(() -> input.mesh(communicator.count()));
        var part = new MeshPart(communicator, whole.mesh(), whole.wallsOf(whole.mesh()), settings.refinements());
        EdgeSpace space = EdgeSpace.dirichlet(part.mesh(), part.walls());
        Problem own = communicator.agreed(() -> whole.withoutUnits(input.name(), space, List.of(), part::baseCell));
        if (communicator.any(own.matrices().definite() != null)) {
            throw serialOnly("a beta that is negative, or whose loss has both signs,");
        }
        var mesh = new MeshRows(communicator, part, space);
        if (mesh.rows().total() == 0) {
            throw MeshProblem.nothingToSolve(input.name());
        }
        DistributedSolver.Builder solver = DistributedSolver.builder(
                        ranks, mesh.sum(own.complexMatrix()), mesh.gradient(false))
                .gradientOverAllNodes(mesh.gradient(true))
                .coordinates(mesh.firstNode(), mesh.coordinates());
        Optional<Load> load = own.load()
                .map(given -> Load.of(
                        given.origin(), mesh.sum(own.complexRightHandSides().get(0))))
                .or(() -> loadIn(input, mesh.rows()));
        Optional<AssembledMesh> cells = own.assembly().map(AssembledMesh::withoutMatrices);
        return new RankShare(input.name(), mesh.rows(), solver, cells, Optional.of(mesh), load, own.notes());
    }

    private static Optional<Load> loadIn(ProblemInput input, FileShares rows) {
        return input.find(SystemFile.RHS)
                .map(file -> new Load(file.toString(), remarks -> rows.vectors(file, remarks)));
    }

    @Override
    public long total() {
        return rows.total();
    }

    @Override
    public double[] randomRightHandSide() {
        return rows.random(SEED);
    }

    @Override
    public List<ComplexVector> read(Path file, Consumer<String> remarks) {
        return rows.vectors(file, remarks);
    }

    @Override
    public void write(Path file, List<ComplexVector> columns, boolean complex) {
        rows.write(file, columns, complex);
    }

    @Override
    public ComplexVector onCells(ComplexVector x) {
        return mesh.orElseThrow().onCells(x);
    }
}
