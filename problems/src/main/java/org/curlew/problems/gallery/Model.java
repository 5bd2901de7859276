package org.curlew.problems.gallery;

import java.util.List;
import java.util.function.Function;
import org.curlew.fem.Coefficient;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/**
 * A problem before it is assembled.
 *
 * @param mesh the mesh
 * @param mu the permeability
 * @param beta the factor of the mass term
 * @param walls finds the Dirichlet groups in the mesh, or in a refinement of it
 */
public record Model(Mesh mesh, Coefficient mu, Coefficient beta, Function<Mesh, List<MeshGroup>> walls) {
    /** The paper's beta, which every problem has unless it says otherwise. */
    static final double BETA = 0.01;

    /** A model whose whole boundary is Dirichlet. */
    public Model(Mesh mesh, Coefficient mu, Coefficient beta) {
        this(mesh, mu, beta, any -> List.of(any.boundary()));
    }

    static Model withMu(Mesh mesh, Coefficient mu) {
        return new Model(mesh, mu, Coefficient.constant(BETA));
    }

    /** The model with mu = 1 and beta = 0.01 everywhere. */
    public static Model uniform(Mesh mesh) {
        return withMu(mesh, Coefficient.constant(1));
    }

    /** This model with only the named groups Dirichlet. */
    Model withWalls(String... names) {
        List<String> fixed = List.of(names);
        return new Model(
                mesh,
                mu,
                beta,
                any -> any.groups().stream()
                        .filter(g -> fixed.contains(g.name()))
                        .toList());
    }
}
