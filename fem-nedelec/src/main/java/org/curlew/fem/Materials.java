package org.curlew.fem;

import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;

/** Reads coefficients, and refuses values that would not give a positive semidefinite matrix. */
final class Materials {
    private Materials() {}

    /** 1 / mu. An infinite mu switches the curl term off. */
    static double reluctivity(Coefficient mu, Mesh mesh, int cell) {
        double value = mu.in(mesh, cell);
        if (!(value > 0) || Double.isInfinite(1 / value)) {
            throw new InputException("mu is " + value + " in cell " + (cell + 1) + "; it must be positive");
        }
        return 1 / value;
    }

    static double nonNegative(String name, Coefficient coefficient, Mesh mesh, int cell) {
        double value = coefficient.in(mesh, cell);
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InputException(
                    name + " is " + value + " in cell " + (cell + 1) + "; it must be finite and not negative");
        }
        return value;
    }
}
