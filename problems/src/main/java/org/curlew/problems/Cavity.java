package org.curlew.problems;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.fem.CrossSection;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;

/**
 * An eigenproblem A x = &lambda; M x as the user gave it.
 *
 * @param problem A, G and what else is known
 * @param mass M
 */
public record Cavity(Problem problem, CsrMatrix mass) {
    /** The folder that an INPUT names, if it is one. */
    public static Optional<Path> folder(String input) {
        return Problems.existing(input).filter(Files::isDirectory);
    }

    /** Reads a folder's problem, with {@code K.mtx} in place of {@code A.mtx} if it has that. */
    public static Problem stiffnessIn(Path folder, boolean withGradient) {
        Optional<Path> curlCurl = SystemFolder.find(folder, "K");
        Path matrix = curlCurl.orElseGet(() -> SystemFolder.matrixIn(folder));
        Problem problem =
                withGradient ? SystemFolder.read(folder, matrix) : Problems.matrixAlone(folder.toString(), matrix);
        return curlCurl.map(file -> problem.noting("the modes are those of " + file.getFileName() + " and M"))
                .orElse(problem);
    }

    /** A folder's {@code M.mtx}. */
    public static Optional<Path> massIn(Path folder) {
        return SystemFolder.find(folder, "M");
    }

    /** The settings with a beta of 1 wherever they give none, since beta is the permittivity here. */
    public static MeshSettings withUnitMass(MeshSettings settings) {
        if (settings.magnetics().apply() || !settings.boundaries().values().isEmpty()) {
            throw new InputException(
                    "the magnetic options and --boundary-value have no part in an eigenproblem; give the materials with --mu and --beta");
        }
        return settings.beta().stream().allMatch(text -> text.contains("=")) ? settings.with("beta", "1") : settings;
    }

    /** The two terms of a problem on a mesh. */
    public static Cavity onMesh(Problem problem) {
        Discretisation assembled = problem.discretisation().orElseThrow();
        ComplexCoefficient beta = problem.beta().orElseThrow();
        Mesh mesh = assembled.mesh();
        if (!IntStream.range(0, mesh.cellCount())
                .allMatch(cell -> beta.isPlain(mesh, cell) && beta.real().in(mesh, cell) > 0)) {
            throw new InputException(
                    "for modes, --beta is the permittivity, and must be real and positive in every region");
        }
        EdgeSpace space = assembled.space();
        return new Cavity(
                problem.withMatrix(ComplexMatrix.of(space.curlCurl(assembled.mu())), null), space.mass(beta.real()));
    }

    /** The cross-section, if the problem is on a 2D mesh. */
    public Optional<CrossSection> section() {
        return problem.discretisation()
                .filter(assembled -> assembled.mesh().dimension() == 2)
                .map(assembled -> CrossSection.of(
                        assembled.space(),
                        assembled.mu(),
                        problem.beta().orElseThrow().real()));
    }
}
