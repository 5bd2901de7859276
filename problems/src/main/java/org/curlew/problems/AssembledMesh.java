package org.curlew.problems;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.MagneticProblem;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.io.Frame;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;

/**
 * What a problem on a mesh was assembled from, and so what makes a field of an x.
 *
 * @param discretisation has the sizes of 1 / mu and beta, which give the definite matrix
 * @param mu as the user gave it
 * @param beta likewise
 * @param file nothing for a problem of the gallery
 * @param magnetics the physics, if b is that of its sources
 * @param imposed what must be added to the field of x, if the walls have values
 * @param atOrderOne at order 2, assembles the same problem at order 1
 */
public record AssembledMesh(
        Discretisation discretisation,
        ComplexCoefficient mu,
        ComplexCoefficient beta,
        Optional<FromFile> file,
        Optional<MagneticProblem> magnetics,
        Optional<EdgeField> imposed,
        Optional<Supplier<Problem>> atOrderOne) {
    /**
     * What reading a mesh settled.
     *
     * @param frame where the mesh lies in space
     * @param defaultBeta whether the user left beta to the default somewhere
     */
    public record FromFile(Frame frame, BoundarySummary boundary, boolean defaultBeta) {}

    /** K, of A = K + M. */
    public ComplexMatrix curlCurl() {
        return term(mu, discretisation.space()::curlCurl);
    }

    /** M, with beta in it. */
    public ComplexMatrix mass() {
        return term(beta, discretisation.space()::signedMass);
    }

    private ComplexMatrix term(ComplexCoefficient material, Function<Coefficient, CsrMatrix> assembly) {
        CsrMatrix real = assembly.apply(material.real());
        return material.hasLoss(discretisation.mesh())
                ? new ComplexMatrix(real, assembly.apply(material.imaginary()).withoutZeros())
                : ComplexMatrix.of(real);
    }

    /** Whether A is the definite matrix itself. */
    boolean isPlain() {
        return !mu.hasLoss(discretisation.mesh()) && !beta.hasLoss(discretisation.mesh()) && addsUp();
    }

    /** Whether A's own parts add up to the definite matrix, as they do for eddy currents. */
    boolean addsUp() {
        Mesh mesh = discretisation.mesh();
        DoubleSummaryStatistics loss = Stream.of(mu, beta)
                .flatMapToDouble(material -> ComplexCoefficient.factors(material.imaginary(), mesh))
                .summaryStatistics();
        return (loss.getMin() >= 0 || loss.getMax() <= 0)
                && Stream.of(mu, beta)
                        .flatMapToDouble(material -> ComplexCoefficient.factors(material.real(), mesh))
                        .allMatch(value -> value >= 0);
    }

    /**
     * The real part of the field, and if asked the imaginary one. A weak conductor's loss needs gradients that no
     * residual shows, and they are added.
     */
    public List<EdgeField> field(ComplexVector x, boolean complex) {
        ComplexVector mended = magnetics
                .map(physics -> physics.conductors().potential(x, physics.eddySource()))
                .orElse(x);
        EdgeField real = discretisation.space().field(mended.real());
        EdgeField whole = imposed.map(real::plus).orElse(real);
        return complex ? List.of(whole, discretisation.space().field(mended.imaginary())) : List.of(whole);
    }

    /** What is needed to make fields, and no more. */
    AssembledMesh withoutMatrices() {
        CsrMatrix none = CsrMatrix.identity(0);
        var bare = new Discretisation(discretisation.space(), discretisation.mu(), discretisation.beta(), none, none);
        return new AssembledMesh(bare, mu, beta, file, magnetics, imposed, atOrderOne);
    }
}
