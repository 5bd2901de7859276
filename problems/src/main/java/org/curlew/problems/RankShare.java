package org.curlew.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.problems.shares.FileShares;
import org.curlew.problems.shares.MeshPart;
import org.curlew.problems.shares.MeshRows;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.io.MatrixMarket;
import org.curlew.sparse.io.MatrixRows;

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
        List<String> notes,
        Optional<Supplier<? extends Share>> atOrderOne)
        implements Share {
    /** The refusal of something that does not run over ranks. */
    public static InputException serialOnly(String what) {
        return new InputException(what + " is serial only; leave it out, or solve without --ranks and --mpi");
    }

    /** The same for a system, which no option can change. */
    static InputException serialSystem(String what) {
        return new InputException(what + " is serial only; solve without --ranks and --mpi");
    }

    /** Reads or assembles this rank's share, as {@link Problems} does for one process. What cannot be had in parts is a whole {@link Problem} on each rank. */
    public static Share of(ProblemInput input, Ranks ranks) {
        var communicator = new Communicator(ranks);
        Optional<RankShare> share = communicator.agreed(input::hasMesh)
                ? assembled(input, ranks, communicator)
                : fromFiles(input, ranks, communicator);
        return share.isPresent() ? share.get() : communicator.agreed(() -> Problems.load(input));
    }

    private static Optional<RankShare> fromFiles(ProblemInput input, Ranks ranks, Communicator communicator) {
        input.settings().requireDefault(input.name());
        Stream.of(SystemFile.DEFINITE, SystemFile.NEAR_KERNEL)
                .flatMap(kind -> input.find(kind).stream())
                .forEach(file -> {
                    throw serialOnly(file + ", for a wave problem or a matrix without G,");
                });
        Path matrix = input.matrix();
        Path gradient = input.gradient()
                .orElseThrow(() -> new InputException(
                        input.name() + " comes without a gradient, and such a matrix is serial only; "
                                + Problems.NAME_THE_MATRICES));
        Optional<Path> functions = input.find(SystemFile.P_LOWEST);
        Optional<Path> lowest = input.find(SystemFile.G_LOWEST);
        List<Optional<MatrixRows.Shape>> shapes = Stream.of(Optional.of(matrix), Optional.of(gradient), functions)
                .flatMap(Optional::stream)
                .map(file -> FileShares.shapeIfShared(communicator, file))
                .toList();
        if (functions.isPresent() != lowest.isPresent()
                || shapes.contains(Optional.empty())
                || shapes.stream()
                                .map(shape -> shape.orElseThrow().rows())
                                .distinct()
                                .count()
                        > 1
                || lowest.filter(file -> FileShares.shapeIfShared(communicator, file)
                                .filter(shape -> shape.rows()
                                        == shapes.get(2).orElseThrow().columns())
                                .isEmpty())
                        .isPresent()
                || input.find(SystemFile.GRADIENT_FULL)
                        .filter(MatrixMarket::isBinary)
                        .isPresent()) {
            return Optional.empty();
        }
        var rows = new FileShares(communicator, shapes.get(0).orElseThrow().rows());
        FileShares edges = functions.isEmpty()
                ? rows
                : new FileShares(communicator, shapes.get(2).orElseThrow().columns());
        DistributedSolver.Builder solver = DistributedSolver.builder(ranks, rows.matrix(matrix), rows.matrix(gradient));
        functions.ifPresent(file -> solver.lowestOrder(rows.matrix(file), edges.matrix(lowest.orElseThrow())));
        List<String> notes = new ArrayList<>();
        boolean both = input.find(SystemFile.GRADIENT).isPresent()
                && input.ifUsable(
                        SystemFile.GRADIENT_FULL, notes, file -> solver.gradientOverAllNodes(edges.matrix(file)));
        if (both) {
            input.passOverCoordinates(notes);
        }
        Path placed = both ? input.find(SystemFile.GRADIENT_FULL).orElseThrow() : lowest.orElse(gradient);
        input.ifUsable(both ? SystemFile.COORDS_FULL : input.positions(), notes, file -> {
            var nodes = new FileShares(
                    communicator, FileShares.shapeOf(communicator, placed).columns());
            solver.coordinates(
                    nodes.first(),
                    nodes.vectors(file, notes::add).stream()
                            .map(ComplexVector::real)
                            .toArray(double[][]::new));
        });
        return Optional.of(new RankShare(
                input.name(),
                rows,
                solver,
                Optional.empty(),
                Optional.empty(),
                loadIn(input, rows),
                notes,
                Optional.empty()));
    }

    private static Optional<RankShare> assembled(ProblemInput input, Ranks ranks, Communicator communicator) {
        MeshSettings settings = input.settings();
        if (settings.isMagnetic() || settings.has(MeshOption.PERIODIC, MeshOption.BOUNDARY_VALUE)) {
            return Optional.empty();
        }
        MeshProblem whole = communicator.agreed(() -> input.mesh(communicator.count()));
        Mesh base = whole.mesh();
        // A face's functions depend on whether a pyramid lies across it.
        if (settings.order() == 2
                && IntStream.range(0, base.cellCount()).anyMatch(cell -> base.cellType(cell) == CellType.PYRAMID)) {
            return Optional.empty();
        }
        return Optional.of(onPart(
                input,
                ranks,
                whole,
                new MeshPart(communicator, base, whole.wallsOf(base), settings.refinements()),
                settings.order()));
    }

    private static RankShare onPart(ProblemInput input, Ranks ranks, MeshProblem whole, MeshPart part, int order) {
        var communicator = new Communicator(ranks);
        EdgeSpace space = EdgeSpace.dirichlet(part.mesh(), part.walls()).atOrder(order);
        Problem own = communicator.agreed(() -> whole.withoutUnits(input.name(), space, List.of(), part::baseCell));
        if (communicator.any(own.matrices().definite() != null)) {
            throw serialOnly("a beta that is negative, or whose loss has both signs,");
        }
        var mesh = new MeshRows(communicator, part, space);
        MeshRows edges = order == 1 ? mesh : new MeshRows(communicator, part, space.lowest());
        if (mesh.rows().total() == 0) {
            throw MeshProblem.nothingToSolve(input.name());
        }
        DistributedSolver.Builder solver = DistributedSolver.builder(
                        ranks, mesh.sum(own.complexMatrix()), mesh.gradient(false))
                .gradientOverAllNodes(edges.gradient(true))
                .coordinates(edges.firstNode(), edges.coordinates());
        if (order == 2) {
            solver.lowestOrder(mesh.rows().inclusionOf(edges.rows()), edges.gradient(false));
        }
        Optional<Load> load = own.load()
                .map(given -> Load.of(
                        given.origin(), mesh.sum(own.complexRightHandSides().get(0))))
                .or(() -> loadIn(input, mesh.rows()));
        Optional<AssembledMesh> cells = own.assembly().map(AssembledMesh::withoutMatrices);
        return new RankShare(
                input.name(),
                mesh.rows(),
                solver,
                cells,
                Optional.of(mesh),
                load,
                own.notes(),
                order == 1 ? Optional.empty() : Optional.of(() -> onPart(input, ranks, whole, part, 1)));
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
