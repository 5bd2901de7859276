package org.curlew.problems;

import java.nio.file.Path;
import java.util.Map;
import org.curlew.io.InputException;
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
}
