package org.curlew.experiments.problem;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.io.internal.AtomicFile;
import org.curlew.sparse.io.MatrixMarket;

/**
 * A system as files in one folder: {@code A.mtx}, {@code G.mtx} or {@code G_full.mtx} or both, and perhaps {@code b.mtx},
 * {@code coords.mtx} and {@code coords_full.mtx}.
 */
public final class SystemFolder {
    private static final List<String> ENDINGS = List.of(".mtx", ".mtx.gz", ".txt", ".dat", ".00000");

    private SystemFolder() {}

    /** Reads A, G and what tells of the nodes, and notes where b is. */
    public static Problem read(Path folder) {
        Path matrix = find(folder, "A")
                .orElseThrow(() -> new InputException(
                        folder + " holds no A.mtx; name other files with --matrix FILE --gradient FILE"));
        Optional<Path> reduced = find(folder, "G");
        Optional<Path> full = find(folder, "G_full");
        Optional<Path> allPositions = find(folder, "coords_full");
        Path gradient = reduced.or(() -> full)
                .orElseThrow(() -> new InputException(folder + " holds no G.mtx; Curlew needs the discrete gradient,"
                        + " with a row for each edge that holds -1 at its first node and +1 at its second"));
        Problem matrices = Problems.load(folder.toString(), matrix, gradient);
        Problem loaded = find(folder, "b").map(matrices::withRightHandSides).orElse(matrices);
        Optional<Path> positions = find(folder, "coords");
        if (reduced.isEmpty()) {
            return allPositions.or(() -> positions).map(loaded::withCoordinates).orElse(loaded);
        }
        Problem known = withAllNodes(loaded, full, allPositions);
        return positions.map(known::withCoordinates).orElse(known);
    }

    /** These files may be left over from another problem, so they never stop a solve. */
    private static Problem withAllNodes(Problem problem, Optional<Path> gradient, Optional<Path> positions) {
        Problem walled = gradient.map(file -> problem.ifUsable(file, same -> same.withGradientOverAllNodes(file)))
                .orElse(problem);
        return positions
                .map(file -> walled.ifUsable(file, same -> same.withCoordinatesOfAllNodes(file)))
                .orElse(walled);
    }

    /**
     * Writes a problem so that {@link #read} gives it back. One whose walls' nodes are known also gets {@code
     * G_full.mtx} and {@code coords_full.mtx}.
     *
     * @return the names of the files
     */
    public static List<String> write(Problem problem, Path folder) {
        AtomicFile.createFolder(folder);
        double[][] rightHandSides = problem.rightHandSides();
        Optional<double[][]> coordinates = problem.coordinates();
        var files = new Listing(folder, new ArrayList<>());
        files.add("A.mtx", file -> MatrixMarket.writeSymmetric(file, problem.matrix()));
        files.add("G.mtx", file -> MatrixMarket.write(file, problem.gradient()));
        files.add("b.mtx", file -> MatrixMarket.writeColumns(file, rightHandSides));
        coordinates.ifPresent(axes -> files.add("coords.mtx", file -> MatrixMarket.writeColumns(file, axes)));
        Nodes nodes = problem.nodes();
        nodes.gradientOverAll().ifPresent(full -> files.add("G_full.mtx", file -> MatrixMarket.write(file, full)));
        if (nodes.placedGradient().isPresent()) {
            files.add("coords_full.mtx", file -> MatrixMarket.writeColumns(file, nodes.axes()));
        }
        return files.names;
    }

    /** The files on the nodes' positions that a folder holds beside those just written. They may be the user's own. */
    public static List<String> positionsBeside(List<String> written, Path folder) {
        return Stream.of("coords.mtx", "G_full.mtx", "coords_full.mtx")
                .filter(name -> !written.contains(name) && Files.exists(folder.resolve(name)))
                .toList();
    }

    private static Optional<Path> find(Path folder, String name) {
        for (String ending : ENDINGS) {
            if (Files.exists(folder.resolve(name + ending))) {
                return Optional.of(folder.resolve(name + ending));
            }
        }
        return Optional.empty();
    }

    private record Listing(Path folder, List<String> names) {
        void add(String name, Consumer<Path> writer) {
            writer.accept(folder.resolve(name));
            names.add(name);
        }
    }
}
