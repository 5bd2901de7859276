package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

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
        int[] edges = Incidence.edges(mesh, cells).toArray();
        // The field has no part along a wall, and the same along edges that share an unknown.
        List<double[]> barred = new ArrayList<>();
        for (int edge : edges) {
            int unknown = space.unknown(edge);
            if (unknown < 0) {
                barred.add(Triples.unit(Triples.edge(mesh, edge)));
            } else if (space.edge(unknown) != edge && Arrays.binarySearch(edges, space.edge(unknown)) >= 0) {
                barred.add(Triples.plus(
                        Triples.unit(Triples.edge(mesh, edge)),
                        -space.sign(edge),
                        Triples.unit(Triples.edge(mesh, space.edge(unknown)))));
            }
        }
        var fitting = PrincipalAxes.of(barred);
        if (barred.isEmpty() || fitting.rank(FLAT) == 3) {
            return new EndlessConductor(cells, List.of());
        }
        int[] unknowns = Arrays.stream(edges)
                .map(space::unknown)
                .filter(unknown -> unknown >= 0)
                .distinct()
                .toArray();
        var gradients = new LeastSquares(space.gradient().selectRows(unknowns), FLAT * FLAT);
        double length = Arrays.stream(edges)
                .mapToDouble(edge -> Vectors.norm(Triples.edge(mesh, edge)))
                .average()
                .orElseThrow();
        // For each edge, what no gradient gives of the three components of its vector.
        double[][] rests = new double[unknowns.length][3];
        for (int k = fitting.rank(FLAT); k < 3; k++) {
            double[] axis = fitting.axis(k);
            double[] rest = gradients.rest(Indices.pick(uniform(space, cells, axis), unknowns));
            IntStream.range(0, rest.length).forEach(i -> Vectors.addScaled(rest[i] / length, axis, rests[i]));
        }
        var endless = PrincipalAxes.of(List.of(rests));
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
        for (int edge : Incidence.edges(space.mesh(), cells).toArray()) {
            if (space.unknown(edge) >= 0) {
                field[space.unknown(edge)] = space.sign(edge) * Vectors.dot(vector, Triples.edge(space.mesh(), edge));
            }
        }
        return field;
    }
}
