package org.curlew.experiments.problem;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.curlew.experiments.gallery.Gallery;
import org.curlew.io.InputException;
import org.curlew.io.internal.TextScanner;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.io.MatrixMarket;

/** Turns the INPUT of a command into a {@link Problem}. What exists on disk comes before the gallery. */
public final class Problems {
    private Problems() {}

    /** Reads a system folder, or assembles a Gmsh file or a gallery problem such as {@code stripes:6}. */
    public static Problem load(String input) {
        return load(input, MeshSettings.DEFAULT);
    }

    /** The same, with settings for a mesh, which a folder refuses. */
    public static Problem load(String input, MeshSettings settings) {
        Optional<Path> path = existing(input);
        if (path.isEmpty()) {
            if (Gallery.contains(input) || input.matches("[\\w-]{2,}:[\\w.]*")) {
                return MeshProblem.fromGallery(input, settings);
            }
            throw new InputException(input + ": no such file, folder or gallery problem; 'curlew list' shows those");
        }
        if (Files.isDirectory(path.get())) {
            settings.requireDefault(input);
            return SystemFolder.read(path.get());
        }
        // A pipe cannot be looked into first, and the reader knows best what is wrong with a file named like a mesh.
        if (!Files.isRegularFile(path.get())
                || input.endsWith(".msh")
                || input.endsWith(".geo")
                || startsLikeGmsh(path.get())) {
            return MeshProblem.fromFile(path.get(), settings);
        }
        throw new InputException(input + " is neither a folder nor a Gmsh mesh; give the folder that holds A.mtx and"
                + " G.mtx, or --matrix FILE --gradient FILE");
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

    /** An input's name without its size: {@code stripes} for stripes:6, and {@code motor} for the folder motor-20000. */
    public static String family(String input) {
        return input.replaceFirst("[-_:]?\\d+(\\.\\d+)?[kKmM]?(\\.msh|/)?$", "");
    }

    private static boolean startsLikeGmsh(Path file) {
        try (TextScanner in = TextScanner.open(file)) {
            return in.hasNext() && in.peek() == '$';
        }
    }

    static Optional<Path> existing(String input) {
        try {
            return Optional.of(Path.of(input)).filter(path -> !input.isEmpty() && Files.exists(path));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
