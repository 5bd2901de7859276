package org.curlew.problems;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.io.MatrixMarket;

/** Turns the INPUT of a command into a {@link Problem}. What exists on disk comes before the gallery. */
public final class Problems {
    private Problems() {}

    /** Reads a system folder or a lone matrix, or assembles a Gmsh file or a gallery problem such as {@code stripes:6}. */
    public static Problem load(String input) {
        return load(input, MeshSettings.DEFAULT);
    }

    /** The same, with settings for a mesh, which a folder refuses. */
    public static Problem load(String input, MeshSettings settings) {
        return onMesh(input, settings, 1)
                .map(problem -> problem.assemble(input))
                .orElseGet(() -> {
                    settings.requireDefault(input);
                    Path path = Path.of(input);
                    return Files.isDirectory(path)
                            ? SystemFolder.read(path)
                            : loadWithoutGradient(
                                    input,
                                    path,
                                    "give the folder that holds A.mtx and G.mtx, or --matrix FILE --gradient FILE");
                });
    }

    /** The mesh that an input names, for so many ranks; nothing if it names a folder or a matrix. */
    static Optional<MeshProblem> onMesh(String input, MeshSettings settings, int ranks) {
        Optional<Path> path = existing(input);
        if (path.isEmpty()) {
            if (Gallery.contains(input) || input.matches("[\\w-]{2,}:[\\w.]*")) {
                return Optional.of(MeshProblem.fromGallery(input, settings, ranks));
            }
            throw new InputException(input + ": no such file, folder or gallery problem; 'curlew list' shows those");
        }
        if (namesMatrices(input)) {
            return Optional.empty();
        }
        ForeignMeshes.refuse(path.get());
        if (goesToMeshReader(path.get()) || startsWith(path.get(), "$")) {
            return Optional.of(MeshProblem.fromFile(path.get(), settings, ranks));
        }
        throw new InputException(input + " is neither a folder nor a Gmsh mesh; give the folder that holds A.mtx and"
                + " G.mtx, or --matrix FILE --gradient FILE");
    }

    /** Whether an input is a folder or a lone matrix, and so has no mesh. */
    public static boolean namesMatrices(String input) {
        return existing(input)
                .filter(path -> Files.isDirectory(path)
                        || MatrixMarket.isBinary(path)
                        || (!goesToMeshReader(path) && startsWith(path, "%", "# Created by Octave", "# name:")))
                .isPresent();
    }

    /** A pipe cannot be looked into first, and the reader knows best what is wrong with a file named like a mesh. */
    private static boolean goesToMeshReader(Path file) {
        return !Files.isRegularFile(file)
                || file.toString().endsWith(".msh")
                || file.toString().endsWith(".geo");
    }

    /** Reads A and G from their files. */
    public static Problem load(String name, Path matrixFile, Path gradientFile) {
        ComplexMatrix matrix = MatrixMarket.readComplexMatrix(matrixFile);
        return Problem.of(
                        name,
                        matrix.real(),
                        MatrixMarket.readMatrix(gradientFile, matrix.real().numRows()))
                .withMatrix(matrix, null);
    }

    /** Reads a matrix that has no G. One whose couplings look like those of edge elements is refused, and {@code cure} says how to give G. */
    public static Problem loadWithoutGradient(String name, Path matrixFile, String cure) {
        Problem problem = matrixAlone(name, matrixFile);
        requireNoEdgeElements(problem, cure, "--no-gradient");
        return problem;
    }

    /** Refuses a matrix whose G seems to have been forgotten. The message says how to give G, and how to overrule this. */
    public static void requireNoEdgeElements(Problem problem, String cure, String overruling) {
        if (EdgeSigns.suggestEdgeElements(problem.matrix())) {
            throw new InputException(cure
                    + ": A's couplings are those of edge elements, which need the discrete gradient, with a row for each edge that holds -1 at its first node and +1 at its second; "
                    + overruling + " goes on without it");
        }
    }

    /** Reads A alone, and any b beside it, from a file or a folder, whatever its couplings look like. */
    public static Problem loadMatrixAlone(String input) {
        Path path = existing(input)
                .orElseThrow(
                        () -> new InputException(input + ": no such file or folder; --no-gradient is for matrices"));
        boolean folder = Files.isDirectory(path);
        Problem problem = matrixAlone(input, folder ? SystemFolder.matrixIn(path) : path);
        return folder
                ? SystemFolder.find(path, "b").map(problem::withRightHandSides).orElse(problem)
                : problem;
    }

    /** An input's name without its size: {@code stripes} for stripes:6, and {@code motor} for the folder motor-20000. */
    public static String family(String input) {
        return input.replaceFirst("[-_:]?\\d+(\\.\\d+)?[kKmM]?(\\.msh|/)?$", "");
    }

    static Problem matrixAlone(String name, Path file) {
        ComplexMatrix matrix = MatrixMarket.readComplexMatrix(file);
        return Problem.of(name, matrix.real(), null).withMatrix(matrix, null);
    }

    private static boolean startsWith(Path file, String... marks) {
        try (TextScanner in = TextScanner.open(file)) {
            return in.hasNext() && Stream.of(marks).anyMatch(in.peekLine()::startsWith);
        }
    }

    /** The file or folder, or a variable in a file, as in {@code system.mat:A}. */
    static Optional<Path> existing(String input) {
        try {
            return Optional.of(Path.of(input))
                    .filter(path -> !input.isEmpty() && (Files.exists(path) || MatrixMarket.isBinary(path)));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
