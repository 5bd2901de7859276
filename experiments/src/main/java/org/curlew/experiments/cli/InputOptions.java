package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.curlew.io.InputException;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.problems.Cavity;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.problems.Share;
import org.curlew.problems.Shares;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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

    @Option(
            names = "--gradient",
            paramLabel = "FILE",
            description = "G, to go with --matrix. A Poisson-like matrix needs none.")
    private @Nullable Path gradient;

    @Option(
            names = "--no-gradient",
            description = "Take A as any symmetric positive definite matrix, even if it looks like edge elements.")
    private boolean withoutGradient;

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
            names = "--definite",
            paramLabel = "FILE",
            description = "For a wave problem K - k^2 M, the matrix to precondition with: K + k^2 M.")
    private @Nullable Path definite;

    @Option(
            names = "--p-lowest",
            paramLabel = "FILE",
            description = "For elements of higher order, each edge's lowest-order function as a column.")
    private @Nullable Path lowestInterpolation;

    @Option(names = "--g-lowest", paramLabel = "FILE", description = "The gradient of that lowest order.")
    private @Nullable Path lowestGradient;

    @Option(
            names = "--rhs",
            paramLabel = "FILE",
            description = "b, or several as columns. Default: the folder's b.mtx, or else seeded random values.")
    private @Nullable Path rightHandSides;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec spec;

    @Mixin
    private final MeshOptions mesh = new MeshOptions();

    /** Reads or assembles the problem, and prints its notes. */
    Problem load(Console console) {
        requireEffects();
        Problem problem = completed(matrices(name -> Problems.load(name, mesh.settings())), console);
        if (rightHandSides != null && problem.discretisation().isPresent() && !problem.hasRandomRightHandSide()) {
            throw new InputException(
                    "give either --rhs or " + problem.rightHandSideOrigin().orElseThrow() + ", not both");
        }
        return rightHandSides == null ? problem : problem.withRightHandSides(rightHandSides);
    }

    /** The same for one rank's share. */
    Share share(Ranks ranks) {
        requireEffects();
        requireOneProblem();
        Map<String, Path> named = new HashMap<>();
        BiConsumer<String, @Nullable Path> add =
                (name, file) -> Optional.ofNullable(file).ifPresent(path -> named.put(name, path));
        add.accept("A", matrix);
        add.accept("G", gradient);
        add.accept("G_full", fullGradient);
        add.accept("coords", coordinates);
        add.accept("coords_full", fullCoordinates);
        add.accept("b", rightHandSides);
        return new Shares(ranks).load(String.valueOf(input == null ? matrix : input), mesh.settings(), named);
    }

    /** The same for an eigenproblem, whose M may be in a file of its own. */
    Cavity loadCavity(@Nullable Path massFile, Console console) {
        if (rightHandSides != null
                || definite != null
                || !mesh.settings().sources().isEmpty()) {
            throw new InputException("--rhs, --source and --definite have no part in an eigenproblem; leave them out");
        }
        requireOneProblem();
        Optional<Path> folder = Optional.ofNullable(input).flatMap(Cavity::folder);
        Optional<Path> mass = Optional.ofNullable(massFile).or(() -> folder.flatMap(Cavity::massIn));
        boolean withoutMesh = matrix != null || (input != null && Problems.namesMatrices(input));
        if (mass.isEmpty() && withoutMesh) {
            throw new InputException(
                    "modes need the mass matrix too; give it as M.mtx in the folder, or with --mass FILE");
        }
        folder.ifPresent(path -> mesh.settings().requireDefault(path.toString()));
        Problem problem = completed(
                folder.map(path -> Cavity.stiffnessIn(path, !withoutGradient))
                        .orElseGet(() -> matrices(name -> Problems.load(
                                name, withoutMesh ? mesh.settings() : Cavity.withUnitMass(mesh.settings())))),
                console);
        if (!problem.hasGradient()) {
            IdleOptions.refuse(spec, "on modes without G", "--coords");
        }
        if (problem.discretisation().isPresent() && mass.isPresent()) {
            throw new InputException(
                    "a mesh has its own mass matrix; leave --mass out, and give the permittivity with --beta");
        }
        return mass.map(file -> new Cavity(problem, MatrixMarket.readMatrix(file)))
                .orElseGet(() -> Cavity.onMesh(problem));
    }

    @Nullable
    LengthUnit unit() {
        return mesh.unit();
    }

    private Problem completed(Problem matrices, Console console) {
        if (matrices.discretisation().isPresent()) {
            IdleOptions.refuse(
                    spec,
                    "on a mesh, which has its own gradient and coordinates",
                    "--coords",
                    "--coords-full",
                    "--gradient-full",
                    "--p-lowest",
                    "--g-lowest");
        }
        if (!matrices.hasGradient()) {
            IdleOptions.refuse(spec, "without G", "--p-lowest", "--g-lowest");
        }
        if ((lowestInterpolation == null) != (lowestGradient == null)) {
            throw new InputException(
                    "--p-lowest and --g-lowest go together: the lowest-order space needs both its functions and its gradient");
        }
        Problem problem = definite == null ? matrices : matrices.withDefinite(definite);
        if (lowestInterpolation != null && lowestGradient != null) {
            problem = problem.withLowestOrder(lowestInterpolation, lowestGradient);
        }
        problem = fullGradient == null ? problem : problem.withGradientOverAllNodes(fullGradient);
        problem = fullCoordinates == null ? problem : problem.withCoordinatesOfAllNodes(fullCoordinates);
        problem = coordinates == null ? problem : problem.withCoordinates(coordinates);
        problem.notes().forEach(console::note);
        return problem;
    }

    private void requireEffects() {
        mesh.requireUnitUsed(mesh.settings());
        if (rightHandSides != null && !mesh.settings().sources().isEmpty()) {
            throw new InputException("give either --rhs or --source, not both");
        }
    }

    private void requireOneProblem() {
        if (input != null && (matrix != null || gradient != null)) {
            throw new InputException("give either " + input + " or --matrix and --gradient, not both");
        }
        if (input == null && matrix == null) {
            throw new InputException(
                    "name a problem: a folder, a Gmsh file, a gallery problem such as uniform:6, or --matrix FILE --gradient FILE");
        }
        if (withoutGradient && (gradient != null || fullGradient != null)) {
            throw new InputException("give either a gradient or --no-gradient, not both");
        }
    }

    private Problem matrices(Function<String, Problem> named) {
        requireOneProblem();
        if (matrix == null) {
            String name = Objects.requireNonNull(input);
            return withoutGradient ? matrixAlone(name) : named.apply(name);
        }
        if (withoutGradient) {
            return matrixAlone(matrix.toString());
        }
        Path anyGradient = gradient == null ? fullGradient : gradient;
        mesh.settings().requireDefault(matrix.toString());
        if (anyGradient == null) {
            return Problems.loadWithoutGradient(matrix.toString(), matrix, "--matrix needs --gradient FILE");
        }
        return Problems.load(matrix.toString(), matrix, anyGradient);
    }

    private Problem matrixAlone(String name) {
        mesh.settings().requireDefault(name);
        return Problems.loadMatrixAlone(name);
    }
}
