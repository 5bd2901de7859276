package org.curlew.problems;

import static org.curlew.problems.SystemFile.COORDS;
import static org.curlew.problems.SystemFile.COORDS_FULL;
import static org.curlew.problems.SystemFile.GRADIENT;
import static org.curlew.problems.SystemFile.GRADIENT_FULL;
import static org.curlew.problems.SystemFile.MATRIX;
import static org.curlew.problems.SystemFile.RHS;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.io.MatrixMarket;

/**
 * All that the user says to name a problem, and which mesh or files that comes to. What exists on disk comes before the gallery.
 *
 * @param name a folder, a lone matrix, a Gmsh file, or a gallery problem such as {@code stripes:6}
 * @param named files that options name, which come before a folder's
 * @param withoutGradient whether A is taken alone, whatever its couplings look like
 */
public record ProblemInput(String name, Map<SystemFile, Path> named, MeshSettings settings, boolean withoutGradient) {
    /** Whether it names a mesh, if it names anything. */
    boolean hasMesh() {
        return !isNamed(MATRIX)
                && !withoutGradient
                && existing().filter(ProblemInput::holdsMatrices).isEmpty();
    }

    /** Reads the mesh, to be assembled on so many ranks. */
    MeshProblem mesh(int ranks) {
        MeshProblem mesh = existing().isPresent() ? meshIn(Path.of(name), ranks) : inGallery(ranks);
        refuseIdle(
                "on a mesh, which has its own gradient and coordinates",
                COORDS,
                COORDS_FULL,
                GRADIENT_FULL,
                SystemFile.P_LOWEST,
                SystemFile.G_LOWEST,
                SystemFile.NEAR_KERNEL);
        if (isNamed(RHS) && mesh.sources().isPresent()) {
            throw new InputException("give either --rhs or " + mesh.sources().get() + ", not both");
        }
        return mesh;
    }

    private MeshProblem inGallery(int ranks) {
        if (!Gallery.contains(name) && !name.matches("[\\w-]{2,}:[\\w.]*")) {
            throw new InputException(name + ": no such file, folder or gallery problem; 'curlew list' shows those");
        }
        return MeshProblem.fromGallery(name, settings, ranks);
    }

    private MeshProblem meshIn(Path file, int ranks) {
        ForeignMeshes.refuse(file);
        if (!goesToMeshReader(file) && !startsWith(file, "$")) {
            throw new InputException(name + " is neither a folder nor a Gmsh mesh; " + Problems.NAME_THE_MATRICES);
        }
        return MeshProblem.fromFile(file, settings, ranks);
    }

    boolean isNamed(SystemFile kind) {
        return named.containsKey(kind);
    }

    /** Refuses the first of these that an option names. {@code when} goes on from "has no effect". */
    public void refuseIdle(String when, SystemFile... kinds) {
        for (SystemFile kind : kinds) {
            if (isNamed(kind)) {
                throw new InputException(kind + " has no effect " + when + "; leave it out");
            }
        }
    }

    Optional<Path> folder() {
        return existing().filter(path -> !isNamed(MATRIX) && Files.isDirectory(path));
    }

    /** The file that an option names, or else the folder's. */
    Optional<Path> find(SystemFile kind) {
        // A folder's positions are those of its own gradient.
        boolean passedOver = withoutGradient
                ? !Set.of(MATRIX, RHS, SystemFile.NEAR_KERNEL, SystemFile.MASS, SystemFile.CURL_CURL)
                        .contains(kind)
                : kind == COORDS_FULL && isNamed(GRADIENT_FULL);
        return isNamed(kind) || passedOver ? Optional.ofNullable(named.get(kind)) : folder().flatMap(kind::in);
    }

    /** The file of A, for an input without a mesh. */
    Path matrix() {
        Optional<Path> file = find(MATRIX);
        if (file.isEmpty() && folder().isPresent()) {
            throw new InputException(name + " holds no A.mtx; name other files with --matrix FILE --gradient FILE");
        }
        return file.or(this::existing)
                .orElseThrow(
                        () -> new InputException(name + ": no such file or folder; --no-gradient is for matrices"));
    }

    /** The file of G. The gradient over all nodes may stand in for it. */
    Optional<Path> gradient() {
        return find(GRADIENT).or(() -> find(GRADIENT_FULL));
    }

    /** Which file has the positions of the columns of {@link #gradient()}. */
    SystemFile positions() {
        return find(GRADIENT).isEmpty() && !isNamed(COORDS) && find(COORDS_FULL).isPresent() ? COORDS_FULL : COORDS;
    }

    /**
     * Has an optional file read, and returns whether that was done. A folder's may be left over from another problem, and a solve can do
     * without the positions of G's columns; so if those cannot be used, they give a note. Other named files are refused.
     */
    boolean ifUsable(SystemFile kind, List<String> notes, Consumer<Path> reader) {
        Optional<Path> file = find(kind);
        try {
            file.ifPresent(reader);
            return file.isPresent();
        } catch (InputException unusable) {
            if (isNamed(kind) && kind != COORDS) {
                throw unusable;
            }
            notes.add("the solver does without " + file.orElseThrow().getFileName() + ": " + unusable.getMessage());
            return false;
        }
    }

    /** Says so if the gradient over all nodes leaves named positions of G's columns without use. */
    void passOverCoordinates(List<String> notes) {
        if (isNamed(COORDS)) {
            notes.add("the solver does without " + named.get(COORDS)
                    + (find(COORDS_FULL).isPresent()
                            ? ", since it takes the positions of all nodes"
                            : ", since beside the gradient over all nodes, ranks take only the positions of all nodes ("
                                    + COORDS_FULL + ")"));
        }
    }

    /** The file or folder, or a variable in a file, as in {@code system.mat:A}. */
    private Optional<Path> existing() {
        try {
            Path path = Path.of(name);
            boolean exists = !name.isEmpty() && (Files.exists(path) || MatrixMarket.isBinary(path));
            return exists ? Optional.of(path) : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static boolean holdsMatrices(Path path) {
        return Files.isDirectory(path)
                || MatrixMarket.isBinary(path)
                || (!goesToMeshReader(path) && startsWith(path, "%", "# Created by Octave", "# name:"));
    }

    /** A pipe cannot be looked into first, and the reader knows best what is wrong with a file named like a mesh. */
    private static boolean goesToMeshReader(Path file) {
        return !Files.isRegularFile(file)
                || file.toString().endsWith(".msh")
                || file.toString().endsWith(".geo");
    }

    private static boolean startsWith(Path file, String... marks) {
        try (TextScanner in = TextScanner.open(file)) {
            return in.hasNext() && Stream.of(marks).anyMatch(in.peekLine()::startsWith);
        }
    }
}
