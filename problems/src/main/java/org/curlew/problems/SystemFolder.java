package org.curlew.problems;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.curlew.fem.Discretisation;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;

/**
 * A system as files in one folder: {@code A.mtx}, {@code G.mtx} or {@code G_full.mtx} or both, and perhaps {@code b.mtx},
 * {@code coords.mtx}, {@code coords_full.mtx}, {@code A_definite.mtx}, and {@code P_lowest.mtx} with {@code G_lowest.mtx}.
 * An eigenproblem has {@code M.mtx}, and perhaps {@code K.mtx}.
 */
public final class SystemFolder {
    private static final List<String> ENDINGS = List.of(
            ".mtx",
            ".mtx.gz",
            ".txt",
            ".dat",
            ".00000",
            ".npz",
            ".npy",
            ".mat",
            ".petsc",
            ".bin",
            ".m",
            ".csv",
            ".tsv",
            ".00000.bin");

    private static final List<String> OPTIONAL =
            List.of("coords", "G_full", "coords_full", "A_definite", "P_lowest", "G_lowest", "K", "M");

    private SystemFolder() {}

    /** Reads A, G and what tells of the nodes, and notes where b is. */
    public static Problem read(Path folder) {
        return read(folder, matrixIn(folder));
    }

    static Path matrixIn(Path folder) {
        return find(folder, "A")
                .orElseThrow(() -> new InputException(
                        folder + " holds no A.mtx; name other files with --matrix FILE --gradient FILE"));
    }

    static Problem read(Path folder, Path matrix) {
        Optional<Path> reduced = find(folder, "G");
        Optional<Path> full = find(folder, "G_full");
        Optional<Path> allPositions = find(folder, "coords_full");
        Problem matrices = withCompanions(
                reduced.or(() -> full)
                        .map(gradient -> Problems.load(folder.toString(), matrix, gradient))
                        .orElseGet(() ->
                                Problems.loadWithoutGradient(folder.toString(), matrix, folder + " holds no G.mtx")),
                folder);
        Problem loaded = find(folder, "b").map(matrices::withRightHandSides).orElse(matrices);
        Optional<Path> positions = find(folder, "coords");
        if (reduced.isEmpty()) {
            return allPositions.or(() -> positions).map(loaded::withCoordinates).orElse(loaded);
        }
        Problem known = withAllNodes(loaded, full, allPositions);
        return positions.map(known::withCoordinates).orElse(known);
    }

    private static Problem withCompanions(Problem problem, Path folder) {
        Problem preconditioned =
                find(folder, "A_definite").map(problem::withDefinite).orElse(problem);
        Optional<Path> interpolation = find(folder, "P_lowest");
        Optional<Path> gradient = find(folder, "G_lowest");
        if (interpolation.isPresent() != gradient.isPresent()) {
            throw new InputException(
                    folder + " holds only one of P_lowest.mtx and G_lowest.mtx; the lowest-order space needs"
                            + " both its functions and its gradient");
        }
        return interpolation
                .map(file -> preconditioned.withLowestOrder(file, gradient.orElseThrow()))
                .orElse(preconditioned);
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
        CsrMatrix gradient = problem.gradient();
        AtomicFile.createFolder(folder);
        List<ComplexVector> rightHandSides = problem.complexRightHandSides();
        Optional<double[][]> coordinates = problem.coordinates();
        var files = new Listing(folder, new ArrayList<>());
        files.add("A.mtx", file -> MatrixMarket.writeSymmetric(file, problem.complexMatrix()));
        files.add("G.mtx", file -> MatrixMarket.write(file, gradient));
        files.add("b.mtx", file -> writeColumns(file, rightHandSides));
        Companions more = problem.companions();
        files.addIfAny("A_definite.mtx", more.definite(), MatrixMarket::writeSymmetric);
        files.addIfAny("P_lowest.mtx", more.lowestInterpolation(), MatrixMarket::write);
        files.addIfAny("G_lowest.mtx", more.lowestGradient(), MatrixMarket::write);
        coordinates.ifPresent(axes -> files.add("coords.mtx", file -> MatrixMarket.writeColumns(file, axes)));
        NodeData nodes = problem.nodes();
        nodes.gradientOverAll().ifPresent(full -> files.add("G_full.mtx", file -> MatrixMarket.write(file, full)));
        if (nodes.placedGradient().isPresent()) {
            files.add("coords_full.mtx", file -> MatrixMarket.writeColumns(file, nodes.axes()));
        }
        return files.names;
    }

    /** Writes the two terms of a problem on a mesh, with A = K + M, and returns the names of the files. */
    public static List<String> writeTerms(Problem problem, Path folder) {
        Discretisation assembled = problem.discretisation().orElseThrow();
        var files = new Listing(folder, new ArrayList<>());
        files.add(
                "K.mtx",
                file -> MatrixMarket.writeSymmetric(file, assembled.space().curlCurl(assembled.mu())));
        files.add(
                "M.mtx",
                file -> MatrixMarket.writeSymmetric(
                        file, problem.beta().orElseThrow().mass(assembled.space())));
        return files.names;
    }

    private static void writeColumns(Path file, List<ComplexVector> columns) {
        if (columns.stream().allMatch(ComplexVector::isReal)) {
            MatrixMarket.writeColumns(
                    file, columns.stream().map(ComplexVector::real).toArray(double[][]::new));
        } else {
            MatrixMarket.writeColumns(file, columns);
        }
    }

    /** The optional files that a folder holds beside those just written. They may be the user's own. */
    public static List<String> positionsBeside(List<String> written, Path folder) {
        return OPTIONAL.stream()
                .map(name -> name + ".mtx")
                .filter(name -> !written.contains(name) && Files.exists(folder.resolve(name)))
                .toList();
    }

    /** Whether a file of this name in a folder may be read as part of its system. */
    public static boolean isPartOfSystem(String file) {
        String rankless = file.replaceFirst("\\.\\d{5}$", ".00000");
        return Stream.concat(Stream.of("A", "G", "b"), OPTIONAL.stream())
                .anyMatch(name -> ENDINGS.stream().anyMatch(ending -> rankless.equals(name + ending)));
    }

    static Optional<Path> find(Path folder, String name) {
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

        void addIfAny(String name, @Nullable CsrMatrix matrix, BiConsumer<Path, CsrMatrix> writer) {
            if (matrix != null) {
                add(name, file -> writer.accept(file, matrix));
            }
        }
    }
}
