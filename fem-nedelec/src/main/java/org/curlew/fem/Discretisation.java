package org.curlew.fem;

import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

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

    /** The positions of G's columns, as one array for each axis. At order 2 they are those of the lowest order's. */
    public double[][] coordinates() {
        return (space.order() == 1 ? space : space.lowest()).nodalSpace().positions();
    }

    /** The positions of the columns of {@link EdgeSpace#gradientOverAllNodes()}, as one array for each axis. */
    public double[][] coordinatesOfAllNodes() {
        return IntStream.range(0, mesh().dimension())
                .mapToObj(axis -> Tabulate.doubles(mesh().nodeCount(), node -> mesh().coordinate(node, axis)))
                .toArray(double[][]::new);
    }

    /** What stands in for the coordinates on a periodic 3D mesh: each lowest-order edge as a vector, with an array for each axis. Else none. */
    public double[][] edgeVectors() {
        return space.isPeriodic() && mesh().dimension() == 3 ? EdgeVectors.of(space.lowest()) : new double[0][];
    }

    /** The same equation in the {@linkplain EdgeSpace#lowest() lowest order}, whose matrices are blocks of these. */
    public Discretisation lowest() {
        EdgeSpace lowest = space.lowest();
        return lowest.equals(space)
                ? this
                : new Discretisation(
                        lowest, mu, beta, matrix.permuted(Indices.identity(lowest.size())), lowest.gradient());
    }
}
