package org.curlew.problems;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.MagneticProblem;
import org.curlew.mesh.io.Frame;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;

/**
 * What a problem on a mesh was assembled from, and so what makes a field of an x.
 *
 * @param discretisation has the size of beta, which gives the definite matrix
 * @param beta as the user gave it
 * @param file nothing for a problem of the gallery
 * @param magnetics the physics, if b is that of its sources
 * @param imposed what must be added to the field of x, if the walls have values
 * @param atOrderOne at order 2, assembles the same problem at order 1
 */
public record AssembledMesh(
        Discretisation discretisation,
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
    public CsrMatrix curlCurl() {
        return discretisation.space().curlCurl(discretisation.mu());
    }

    /** M, with beta in it. */
    public ComplexMatrix mass() {
        return beta.mass(discretisation.space());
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
        return new AssembledMesh(bare, beta, file, magnetics, imposed, atOrderOne);
    }
}
