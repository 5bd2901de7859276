package org.curlew.fem;

import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;

/**
 * The equation {@code curl(1/mu curl u) + beta u = f} on a mesh, with its assembled matrices.
 *
 * @param space the elements, with their mesh and Dirichlet edges
 * @param mu the permeability
 * @param beta the factor of the mass term
 * @param matrix A
 * @param gradient G, over the free nodes
 */
public record Discretisation(EdgeSpace space, Coefficient mu, Coefficient beta, CsrMatrix matrix, CsrMatrix gradient) {
    /** Assembles A and G. */
    public static Discretisation of(EdgeSpace space, Coefficient mu, Coefficient beta) {
        return new Discretisation(space, mu, beta, space.matrix(mu, beta), space.gradient());
    }

    /** The mesh. */
    public Mesh mesh() {
        return space.mesh();
    }

    /** The positions of the nodes that are G's columns, as one array for each axis. */
    public double[][] coordinates() {
        NodalSpace nodes = space.nodalSpace();
        double[][] coordinates = new double[mesh().dimension()][nodes.size()];
        for (int axis = 0; axis < coordinates.length; axis++) {
            for (int i = 0; i < nodes.size(); i++) {
                coordinates[axis][i] = mesh().coordinate(nodes.node(i), axis);
            }
        }
        return coordinates;
    }

    /** The positions of the columns of {@link EdgeSpace#gradientOverAllNodes()}, as one array for each axis. */
    public double[][] coordinatesOfAllNodes() {
        double[][] coordinates = new double[mesh().dimension()][mesh().nodeCount()];
        for (int axis = 0; axis < coordinates.length; axis++) {
            for (int node = 0; node < mesh().nodeCount(); node++) {
                coordinates[axis][node] = mesh().coordinate(node, axis);
            }
        }
        return coordinates;
    }
}
