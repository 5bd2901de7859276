package org.curlew.problems.gallery;

import java.util.List;
import java.util.function.ToIntFunction;
import org.curlew.fem.Coefficient;
import org.curlew.mesh.Mesh;

/**
 * What fills one region.
 *
 * @param name the region's name
 * @param mu the permeability
 * @param beta the factor of the mass term
 */
record Material(String name, Coefficient mu, Coefficient beta) {
    Material(String name, double mu, double beta) {
        this(name, Coefficient.constant(mu), Coefficient.constant(beta));
    }

    /** The model that is all one region, "body", with mu = 1. */
    static Model body(Mesh mesh, double beta) {
        return fill(mesh, List.of(new Material("body", 1, beta)), p -> 0);
    }

    /** The model in which each cell has the material that its centroid picks from the list. */
    static Model fill(Mesh mesh, List<Material> materials, ToIntFunction<double[]> materialAt) {
        return new Model(
                Shaping.withRegions(mesh, materials.stream().map(Material::name).toList(), materialAt),
                Coefficient.piecewise((m, cell) -> materials.get(m.region(cell) - 1).mu),
                Coefficient.piecewise((m, cell) -> materials.get(m.region(cell) - 1).beta));
    }
}
