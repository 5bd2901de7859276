package org.curlew.experiments.gallery;

import java.util.List;
import java.util.function.ToIntFunction;
import org.curlew.mesh.Mesh;

/**
 * What fills one region.
 *
 * @param name the region's name
 * @param mu the permeability
 * @param beta the factor of the mass term
 */
record Material(String name, double mu, double beta) {
    /** The model in which each cell has the material that its centroid picks from the list. */
    static Model fill(Mesh mesh, List<Material> materials, ToIntFunction<double[]> materialAt) {
        return new Model(
                Shaping.withRegions(mesh, materials.stream().map(Material::name).toList(), materialAt),
                (m, cell) -> materials.get(m.region(cell) - 1).mu,
                (m, cell) -> materials.get(m.region(cell) - 1).beta);
    }
}
