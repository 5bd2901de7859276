package org.curlew.experiments.cli;

import java.nio.file.Path;
import org.curlew.experiments.problem.Problem;
import org.curlew.experiments.problem.Problems;
import org.curlew.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name one problem, for a command to mix in. */
final class InputOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "INPUT",
            description = "A folder with A.mtx, G.mtx and perhaps b.mtx, G_full.mtx and coordinates; a Gmsh file; or a"
                    + " gallery problem such as stripes:6.")
    private @Nullable String input;

    @Option(names = "--matrix", paramLabel = "FILE", description = "A, in place of INPUT.")
    private @Nullable Path matrix;

    @Option(names = "--gradient", paramLabel = "FILE", description = "G, to go with --matrix.")
    private @Nullable Path gradient;

    @Option(
            names = "--coords",
            paramLabel = "FILE",
            description = "The positions of G's columns. They are optional, and help among stretched cells.")
    private @Nullable Path coordinates;

    @Option(
            names = "--gradient-full",
            paramLabel = "FILE",
            description = "G with columns for the Dirichlet nodes too, beside --gradient or in its place.")
    private @Nullable Path fullGradient;

    @Option(names = "--coords-full", paramLabel = "FILE", description = "The positions of that gradient's columns.")
    private @Nullable Path fullCoordinates;

    @Option(
            names = "--rhs",
            paramLabel = "FILE",
            description = "b, or several as columns. Default: the folder's b.mtx, or else seeded random values.")
    private @Nullable Path rightHandSides;

    @Mixin
    private final MeshOptions mesh = new MeshOptions();

    /** Reads or assembles the problem, and prints its notes. */
    Problem load(Console console) {
        if (rightHandSides != null && !mesh.settings().sources().isEmpty()) {
            throw new InputException("give either --rhs or --source, not both");
        }
        Problem problem = matrices();
        problem = fullGradient == null ? problem : problem.withGradientOverAllNodes(fullGradient);
        problem = fullCoordinates == null ? problem : problem.withCoordinatesOfAllNodes(fullCoordinates);
        problem = coordinates == null ? problem : problem.withCoordinates(coordinates);
        problem.notes().forEach(console::note);
        return rightHandSides == null ? problem : problem.withRightHandSides(rightHandSides);
    }

    private Problem matrices() {
        if (input != null) {
            if (matrix != null || gradient != null) {
                throw new InputException("give either " + input + " or --matrix and --gradient, not both");
            }
            return Problems.load(input, mesh.settings());
        }
        if (matrix == null) {
            throw new InputException("name a problem: a folder, a Gmsh file, a gallery problem such as uniform:6, or"
                    + " --matrix FILE --gradient FILE");
        }
        Path anyGradient = gradient == null ? fullGradient : gradient;
        if (anyGradient == null) {
            throw new InputException("--matrix needs --gradient FILE: the discrete gradient G, with a row for each"
                    + " edge that holds -1 at its first node and +1 at its second");
        }
        mesh.settings().requireDefault(matrix.toString());
        return Problems.load(matrix.toString(), matrix, anyGradient);
    }
}
