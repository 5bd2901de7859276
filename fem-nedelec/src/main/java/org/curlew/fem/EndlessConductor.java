package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;

/**
 * A connected conductor that goes on for ever. Along it a uniform field fits its walls and its periodic sides, and yet is no gradient: it
 * is a voltage. A ring that mirrors or the sides of a sector cut has no such field.
 *
 * @param directions orthonormal: one for a wire, and two for a sheet
 */
record EndlessConductor(int[] cells, List<double[]> directions) {
    // Room for rounded coordinates.
    private static final double FLAT = 1e-4;

    /** The connected piece with its endless directions, of which it may have none. */
    static EndlessConductor of(EdgeSpace space, int[] cells) {
        Mesh mesh = space.mesh();
        int[] edges = edges(mesh, cells);
        // The field has no part along a wall, and the same along edges that share an unknown.
        List<double[]> barred = new ArrayList<>();
        for (int edge : edges) {
            int unknown = space.unknown(edge);
            if (unknown < 0) {
                barred.add(Triples.unit(along(mesh, edge)));
            } else if (space.edge(unknown) != edge && Arrays.binarySearch(edges, space.edge(unknown)) >= 0) {
                barred.add(Triples.plus(
                        Triples.unit(along(mesh, edge)),
                        -space.sign(edge),
                        Triples.unit(along(mesh, space.edge(unknown)))));
            }
        }
        var fitting = new Spread(barred);
        if (barred.isEmpty() || fitting.rank(FLAT) == 3) {
            return new EndlessConductor(cells, List.of());
        }
        int[] unknowns = Arrays.stream(edges)
                .map(space::unknown)
                .filter(unknown -> unknown >= 0)
                .distinct()
                .toArray();
        var gradients = new LeastSquares(
                space.gradient()
                        .select(
                                unknowns,
                                IntStream.range(0, space.nodalSpace().size()).toArray()),
                FLAT * FLAT);
        double length = Arrays.stream(edges)
                .mapToDouble(edge -> Vectors.norm(along(mesh, edge)))
                .average()
                .orElseThrow();
        // For each edge, what no gradient gives of the three components of its vector.
        double[][] rests = new double[unknowns.length][3];
        for (int k = fitting.rank(FLAT); k < 3; k++) {
            double[] axis = fitting.axis(k);
            double[] field = uniform(space, cells, axis);
            double[] rest = gradients.rest(
                    Arrays.stream(unknowns).mapToDouble(i -> field[i]).toArray());
            IntStream.range(0, rest.length).forEach(i -> Vectors.addScaled(rest[i] / length, axis, rests[i]));
        }
        var endless = new Spread(List.of(rests));
        return new EndlessConductor(
                cells,
                IntStream.range(0, endless.rank(FLAT)).mapToObj(endless::axis).toList());
    }

    /** The unknowns of a field that is uniform in the conductor: a vector's part along its directions. */
    double[] voltage(EdgeSpace space, double[] vector) {
        double[] part = new double[3];
        directions.forEach(direction -> Vectors.addScaled(Vectors.dot(direction, vector), direction, part));
        return uniform(space, cells, part);
    }

    private static double[] uniform(EdgeSpace space, int[] cells, double[] vector) {
        double[] field = new double[space.size()];
        for (int edge : edges(space.mesh(), cells)) {
            if (space.unknown(edge) >= 0) {
                field[space.unknown(edge)] = space.sign(edge) * Vectors.dot(vector, along(space.mesh(), edge));
            }
        }
        return field;
    }

    private static int[] edges(Mesh mesh, int[] cells) {
        return mesh.edgesOf(new MeshGroup(3, 0, "conductor", cells)).stream().toArray();
    }

    private static double[] along(Mesh mesh, int edge) {
        return Triples.minus(Triples.node(mesh, mesh.edgeHead(edge)), Triples.node(mesh, mesh.edgeTail(edge)));
    }
}
