package org.curlew.experiments.gallery;

import org.curlew.fem.Coefficient;
import org.curlew.mesh.Mesh;

/**
 * A problem before it is assembled. Its whole boundary is Dirichlet.
 *
 * @param mesh the mesh
 * @param mu the permeability
 * @param beta the factor of the mass term
 */
public record Model(Mesh mesh, Coefficient mu, Coefficient beta) {
    /** The paper's beta, which every problem has unless it says otherwise. */
    static final double BETA = 0.01;

    static Model withMu(Mesh mesh, Coefficient mu) {
        return new Model(mesh, mu, Coefficient.constant(BETA));
    }

    /** The model with mu = 1 and beta = 0.01 everywhere. */
    public static Model uniform(Mesh mesh) {
        return withMu(mesh, Coefficient.constant(1));
    }
}
