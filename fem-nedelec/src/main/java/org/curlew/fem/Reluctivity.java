package org.curlew.fem;

import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;

/** A permeability that is given by its inverse, which may have any sign, as one part of a complex 1 / mu does. It serves wherever a mu is asked for. */
public record Reluctivity(Coefficient inverse) implements Coefficient {
    /** One over the inverse's size, and so infinite where that is zero. */
    @Override
    public double in(Mesh mesh, int cell) {
        return 1
                / inverse.tensorIn(mesh, cell)
                        .map(tensor -> Vectors.maxNorm(tensor.principalValues()))
                        .orElseGet(() -> Math.abs(inverse.in(mesh, cell)));
    }
}
