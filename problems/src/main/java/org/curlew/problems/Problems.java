package org.curlew.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.MatrixMarket;

/** Turns the INPUT of a command into a {@link Problem}. */
public final class Problems {
    static final String NAME_THE_MATRICES =
            "give the folder that holds A.mtx and G.mtx, or --matrix FILE --gradient FILE";

    private Problems() {}

    /** Reads a system folder or a lone matrix, or assembles a Gmsh file or a gallery problem such as {@code stripes:6}. */
    public static Problem load(String input) {
        return load(input, MeshSettings.DEFAULT);
    }

    /** The same, with settings for a mesh, which a folder refuses. */
    public static Problem load(String input, MeshSettings settings) {
        return load(new ProblemInput(input, Map.of(), settings, false));
    }

    /** The same, with files that options name. */
    public static Problem load(ProblemInput input) {
        return completed(
                input,
                input.hasMesh() ? input.mesh(1).assemble(input.name()) : new FileProblem(input).read(input.matrix()));
    }

    /** Adds the files that may go with a mesh as well as with matrices. */
    static Problem completed(ProblemInput input, Problem problem) {
        Problem whole = input.find(SystemFile.DEFINITE)
                .map(file -> withDefinite(problem, file))
                .orElse(problem);
        return input.find(SystemFile.RHS)
                .map(file -> whole.with(new Share.Load(file.toString(), remarks -> whole.read(file, remarks))))
                .orElse(whole);
    }

    private static Problem withDefinite(Problem problem, Path file) {
        CsrMatrix definite = MatrixMarket.readMatrix(file);
        if (definite.numRows() != problem.size() || definite.numColumns() != problem.size()) {
            throw new InputException(
                    file + " is a " + definite + "; it needs the shape of A, which has " + problem.size() + " rows");
        }
        return problem.withMatrix(problem.complexMatrix(), definite);
    }

    /** Refuses a matrix whose G seems to have been forgotten. The message says how to give G, and how to overrule this. */
    public static void requireNoEdgeElements(CsrMatrix matrix, String cure, String overruling) {
        if (EdgeSigns.suggestEdgeElements(matrix)) {
            throw new InputException(cure
                    + ": A's couplings are those of edge elements, which need the discrete gradient, with a row for each edge that holds -1 at its first node and +1 at its second; "
                    + overruling + " goes on without it");
        }
    }

    /** An input's name without its size: {@code stripes} for stripes:6, and {@code motor} for the folder motor-20000. */
    public static String family(String input) {
        return input.replaceFirst("[-_:]?\\d+(\\.\\d+)?[kKmM]?(\\.msh|/)?$", "");
    }

    /** The cells of a region, by its name or tag; or of several, between commas. A refusal names the option. */
    public static MeshGroup region(Mesh mesh, String option, String name) {
        List<MeshGroup> parts = new ArrayList<>(GroupNames.find(mesh, mesh.dimension(), name.strip()));
        boolean single = !parts.isEmpty();
        for (String word : single ? new String[0] : name.split(",", -1)) {
            if (!parts.addAll(GroupNames.find(mesh, mesh.dimension(), word.strip()))) {
                throw new InputException(option + " " + name + ": there is no region '" + word + "'; "
                        + (mesh.regions().isEmpty()
                                ? "the mesh has none"
                                : "the regions are " + GroupNames.list(mesh.regions())));
            }
        }
        return new MeshGroup(
                mesh.dimension(),
                parts.get(0).tag(),
                single ? parts.get(0).name() : name,
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.members()))
                        .toArray());
    }
}
