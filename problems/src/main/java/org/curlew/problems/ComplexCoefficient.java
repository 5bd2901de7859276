package org.curlew.problems;

import java.util.Arrays;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;

/**
 * A beta of any sign, with its loss.
 *
 * @param real negative for a wave
 * @param imaginary the frequency times the conductivity, in either sign convention
 */
public record ComplexCoefficient(Coefficient real, Coefficient imaginary) {
    static ComplexCoefficient of(Coefficient real) {
        return new ComplexCoefficient(real, Coefficient.constant(0));
    }

    /** Whether it is real and not negative in a cell. */
    boolean isPlain(Mesh mesh, int cell) {
        return real.in(mesh, cell) >= 0 && imaginary.in(mesh, cell) == 0;
    }

    /** Whether the matrix's own parts add up to the definite one, as they do for eddy currents. */
    boolean addsUpIn(Mesh mesh) {
        double[] loss = imaginary.inCells(mesh);
        return Arrays.stream(real.inCells(mesh)).allMatch(value -> value >= 0)
                && (Arrays.stream(loss).allMatch(value -> value >= 0)
                        || Arrays.stream(loss).allMatch(value -> value <= 0));
    }

    /** The mass term. */
    ComplexMatrix mass(EdgeSpace space) {
        return new ComplexMatrix(
                signedMass(space, real), signedMass(space, imaginary).filter((i, j, value) -> value != 0));
    }

    private static CsrMatrix signedMass(EdgeSpace space, Coefficient part) {
        Coefficient zero = Coefficient.constant(0);
        CsrMatrix positive = space.mass(Coefficient.piecewise((mesh, cell) -> part.in(mesh, cell) > 0 ? part : zero));
        return Arrays.stream(part.inCells(space.mesh())).allMatch(value -> value >= 0)
                ? positive
                : positive.plus(-1, space.mass((mesh, cell) -> Math.max(0, -part.in(mesh, cell))));
    }
}
