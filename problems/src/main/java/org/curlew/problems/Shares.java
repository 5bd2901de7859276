package org.curlew.problems;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.problems.shares.FileShares;
import org.curlew.problems.shares.MeshPart;
import org.curlew.problems.shares.MeshRows;
import org.curlew.sparse.ComplexVector;

/** Turns the INPUT of a command into each rank's {@link Share}, as {@link Problems} does for one process. */
public final class Shares {
    private final Ranks ranks;
    private final Communicator communicator;
    private final List<String> notes = new ArrayList<>();

    public Shares(Ranks ranks) {
        this.ranks = ranks;
        communicator = new Communicator(ranks);
    }

    /** The refusal of something that does not run over ranks. */
    public static InputException serialOnly(String what) {
        return new InputException(what + " is serial only; leave it out, or solve without --ranks and --mpi");
    }

    /**
     * Reads or assembles this rank's share.
     *
     * @param named files that options name, under the names that they would have in a folder
     */
    public Share load(String input, MeshSettings settings, Map<String, Path> named) {
        Optional<Path> folder = Problems.existing(input).filter(Files::isDirectory);
        if (folder.isEmpty() && !named.containsKey("A")) {
            if (!Set.of("b").containsAll(named.keySet())) {
                throw new InputException(input + " has its own gradient and coordinates; leave those files out");
            }
            Share assembled = assemble(input, settings);
            return named.containsKey("b") ? assembled.withRightHandSides(named.get("b")) : assembled;
        }
        settings.requireDefault(input);
        Function<String, Optional<Path>> file = name ->
                Optional.ofNullable(named.get(name)).or(() -> folder.flatMap(path -> SystemFolder.find(path, name)));
        for (String name : List.of("A_definite", "P_lowest", "G_lowest")) {
            if (file.apply(name).isPresent()) {
                throw serialOnly(file.apply(name).orElseThrow() + ", for a wave problem or elements of higher order,");
            }
        }
        Share read = read(input, file.apply("A").orElseGet(() -> SystemFolder.matrixIn(folder.orElseThrow())), file);
        return file.apply("b").map(read::withRightHandSides).orElse(read);
    }

    private Share read(String name, Path matrix, Function<String, Optional<Path>> file) {
        Optional<Path> reduced = file.apply("G");
        Optional<Path> full = file.apply("G_full");
        Path gradient = reduced.or(() -> full)
                .orElseThrow(
                        () -> new InputException(
                                name
                                        + " comes without a gradient, and such a matrix is serial only; give G.mtx or --gradient FILE"));
        var rows = new FileShares(
                communicator, FileShares.shapeOf(communicator, matrix).rows());
        DistributedSolver.Builder solver = DistributedSolver.builder(ranks, rows.matrix(matrix), rows.matrix(gradient));
        boolean both = reduced.isPresent()
                && full.isPresent()
                && ifUsable(full.get(), () -> solver.gradientOverAllNodes(rows.matrix(full.get())));
        Optional<Path> positions = both
                ? file.apply("coords_full")
                : reduced.isPresent()
                        ? file.apply("coords")
                        : file.apply("coords_full").or(() -> file.apply("coords"));
        positions.ifPresent(path -> ifUsable(path, () -> {
            var nodes = new FileShares(
                    communicator,
                    FileShares.shapeOf(communicator, both ? full.orElseThrow() : gradient)
                            .columns());
            solver.coordinates(
                    nodes.first(),
                    nodes.vectors(path, notes::add).stream()
                            .map(ComplexVector::real)
                            .toArray(double[][]::new));
        }));
        return new Share(name, rows, solver, Optional.empty(), notes);
    }

    /** These files may be left over from another problem, so they never stop a solve. */
    private boolean ifUsable(Path file, Runnable reader) {
        try {
            reader.run();
            return true;
        } catch (InputException unusable) {
            notes.add("the solver does without " + file.getFileName() + ": " + unusable.getMessage());
            return false;
        }
    }

    private Share assemble(String input, MeshSettings settings) {
        if (settings.magnetics().apply()) {
            throw serialOnly("a problem in magnetic terms, which 'curlew export' turns into matrices,");
        }
        if (settings.boundaries().joinSeams() || !settings.boundaries().values().isEmpty()) {
            throw serialOnly("--periodic, --antiperiodic or --boundary-value");
        }
        MeshProblem whole = communicator.agreed(
                () -> Problems.onMesh(input, settings, communicator.count())
                        .orElseThrow(
                                () -> new InputException(
                                        input
                                                + " comes without a gradient, and such a matrix is serial only; give its folder, or --matrix FILE --gradient FILE")));
        var part = new MeshPart(communicator, whole.mesh(), whole.wallsOf(whole.mesh()), settings.refinements());
        EdgeSpace space = EdgeSpace.dirichlet(part.mesh(), part.walls());
        Problem own = communicator.agreed(() -> {
            Problem assembled = whole.assemble(input, space, part::baseCell);
            if (assembled.companions().definite() != null) {
                throw serialOnly("a beta that is negative, or whose loss has both signs,");
            }
            return assembled;
        });
        var rows = new MeshRows(communicator, part, space);
        if (rows.rows().total() == 0) {
            throw MeshProblem.nothingToSolve(input);
        }
        DistributedSolver.Builder solver = DistributedSolver.builder(
                        ranks, rows.sum(own.complexMatrix()), rows.gradient(false))
                .gradientOverAllNodes(rows.gradient(true))
                .coordinates(rows.firstNode(), rows.coordinates());
        var share = new Share(
                input, rows.rows(), solver, Optional.of(new Share.Cells(own.withoutMatrices(), rows)), own.notes());
        return own.rightHandSideOrigin()
                .map(origin -> share.with(
                        origin, List.of(rows.sum(own.complexRightHandSides().get(0))), List.of()))
                .orElse(share);
    }
}
