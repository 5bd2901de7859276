package org.curlew.fem;

import java.util.function.IntUnaryOperator;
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
        return positions(space.nodalSpace().size(), space.nodalSpace()::node);
    }

    /** The positions of the columns of {@link EdgeSpace#gradientOverAllNodes()}, as one array for each axis. */
    public double[][] coordinatesOfAllNodes() {
        return positions(mesh().nodeCount(), node -> node);
    }

    private double[][] positions(int count, IntUnaryOperator node) {
        double[][] axes = new double[mesh().dimension()][count];
        for (int axis = 0; axis < axes.length; axis++) {
            for (int i = 0; i < count; i++) {
                axes[axis][i] = mesh().coordinate(node.applyAsInt(i), axis);
            }
        }
        return axes;
    }
}
