package org.curlew.problems;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.curlew.fem.CrossSection;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.io.MatrixMarket;

/**
 * An eigenproblem A x = &lambda; M x as the user gave it.
 *
 * @param problem A, G and what else is known
 * @param mass M
 */
public record Cavity(Problem problem, ComplexMatrix mass) {
    /** Reads the matrices, or assembles them on a mesh. */
    public static Cavity load(ProblemInput input) {
        if (input.isNamed(SystemFile.RHS)
                || input.isNamed(SystemFile.DEFINITE)
                || input.settings().has(MeshOption.SOURCE)) {
            throw new InputException("--rhs, --source and --definite have no part in an eigenproblem; leave them out");
        }
        if (input.hasMesh()) {
            Problem problem =
                    Problems.load(new ProblemInput(input.name(), input.named(), withUnitMass(input.settings()), false));
            if (input.isNamed(SystemFile.MASS)) {
                throw new InputException(
                        "a mesh has its own mass matrix; leave --mass out, and give the permittivity with --beta");
            }
            return onMesh(problem);
        }
        Path mass = input.find(SystemFile.MASS)
                .orElseThrow(() -> new InputException(
                        "modes need the mass matrix too; give it as M.mtx in the folder, or with --mass FILE"));
        Problem problem = Problems.completed(input, new FileProblem(input).readStiffness());
        if (!problem.hasGradient()) {
            input.refuseIdle("on modes without G", SystemFile.COORDS);
        }
        return new Cavity(problem, MatrixMarket.readComplexMatrix(mass));
    }

    /** The settings with a beta of 1 wherever they give none, since beta is the permittivity here. */
    private static MeshSettings withUnitMass(MeshSettings settings) {
        if (settings.isMagnetic() || settings.has(MeshOption.BOUNDARY_VALUE)) {
            throw new InputException(
                    "the magnetic options and --boundary-value have no part in an eigenproblem; give the materials with --mu and --beta");
        }
        return settings.all(MeshOption.BETA).stream().allMatch(text -> text.contains("="))
                ? settings.with("beta", "1")
                : settings;
    }

    private static Cavity onMesh(Problem problem) {
        AssembledMesh assembly = problem.assembly().orElseThrow();
        if (!Stream.of(assembly.mu(), assembly.beta())
                .flatMapToDouble(material -> ComplexCoefficient.factors(
                        material.real(), assembly.discretisation().mesh()))
                .allMatch(value -> value > 0)) {
            throw new InputException(
                    "for modes, --beta is the permittivity; its real part, and that of --mu, must be positive in every region");
        }
        return new Cavity(problem.withMatrix(assembly.curlCurl(), null), assembly.mass());
    }

    /** The same cavity at order 1, if this one is on a mesh at order 2. */
    public Optional<Supplier<Cavity>> atOrderOne() {
        return problem.assembly().flatMap(AssembledMesh::atOrderOne).map(lower -> () -> onMesh(lower.get()));
    }

    /** The cross-section, if the problem is on a 2D mesh. */
    public Optional<CrossSection> section() {
        return problem.assembly()
                .filter(assembly -> assembly.discretisation().mesh().dimension() == 2)
                .map(assembly -> CrossSection.of(
                                assembly.discretisation().space(),
                                assembly.mu().real(),
                                assembly.beta().real())
                        .withLoss(assembly.mu().imaginary(), assembly.beta().imaginary()));
    }
}
