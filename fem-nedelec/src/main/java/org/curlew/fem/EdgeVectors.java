package org.curlew.fem;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;

/** The edges of a periodic mesh as vectors, in a frame that agrees across the seams: the mesh's own, or in a sector the cylindrical one. */
final class EdgeVectors {
    // A smaller angle between two sides is the rounding of their nodes.
    private static final double LEAST_ANGLE = 1e-4;

    private EdgeVectors() {}

    /** A rotation about the line through a point. */
    private record Turn(double angle, double[] axis, double[] point) {
        double[] components(double[] vector, double[] place) {
            double[] radial = Triples.unit(Triples.across(Triples.minus(place, point), axis));
            return new double[] {
                Triples.dot(vector, radial), Triples.dot(vector, Triples.cross(axis, radial)), Triples.dot(vector, axis)
            };
        }
    }

    static double[][] of(EdgeSpace lowest) {
        Mesh mesh = lowest.mesh();
        NodalSpace nodes = lowest.nodalSpace();
        Optional<Turn> sector = lowest.seams().matches.stream()
                .flatMap(match -> turn(mesh, match).stream())
                .max(Comparator.comparingDouble(Turn::angle));
        double[][] axes = new double[3][lowest.size()];
        for (int i = 0; i < lowest.size(); i++) {
            int tail = mesh.edgeTail(lowest.edge(i));
            int head = mesh.edgeHead(lowest.edge(i));
            double[] span = Triples.span(mesh, tail, head);
            double[] vector = sector.map(
                            turn -> turn.components(span, Triples.plus(Triples.node(mesh, tail), 0.5, span)))
                    .orElse(span);
            // An anti-periodic side may have turned the sign of the row's first entry in G.
            int sign = IntStream.of(tail, head)
                    .filter(node -> nodes.unknown(node) >= 0)
                    .boxed()
                    .min(Comparator.comparingInt(nodes::unknown))
                    .map(nodes::sign)
                    .orElse(1);
            for (int axis = 0; axis < 3; axis++) {
                axes[axis][i] = sign * vector[axis];
            }
        }
        return axes;
    }

    private static Optional<Turn> turn(Mesh mesh, JoinedSeams.Match match) {
        List<double[]> before = frame(mesh, match.corners());
        List<double[]> after = frame(mesh, match.images());
        List<double[]> moves = IntStream.range(0, 3)
                .mapToObj(k -> Triples.minus(after.get(k), before.get(k)))
                .toList();
        // Every direction moves at right angles to the axis.
        double[] normal = IntStream.range(0, 3)
                .mapToObj(k -> Triples.cross(moves.get(k), moves.get((k + 1) % 3)))
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        if (Vectors.norm(normal) < LEAST_ANGLE * LEAST_ANGLE) {
            return Optional.empty();
        }
        double[] axis = Triples.unit(normal);
        double sine = IntStream.range(0, 3)
                .mapToDouble(k -> Triples.dot(axis, Triples.cross(before.get(k), after.get(k))))
                .sum();
        double cosine = IntStream.range(0, 3)
                        .mapToDouble(k -> Triples.dot(before.get(k), after.get(k)))
                        .sum()
                - 1;
        double angle = Math.atan2(sine, cosine);
        double[] chord = Triples.span(mesh, match.corners()[0], match.images()[0]);
        double[] middle = Triples.plus(Triples.node(mesh, match.corners()[0]), 0.5, chord);
        return Optional.of(new Turn(
                Math.abs(angle), axis, Triples.plus(middle, 0.5 / Math.tan(angle / 2), Triples.cross(axis, chord))));
    }

    private static List<double[]> frame(Mesh mesh, int[] facet) {
        double[] first = Triples.unit(Triples.span(mesh, facet[0], facet[1]));
        double[] second = Triples.unit(Triples.across(Triples.span(mesh, facet[0], facet[2]), first));
        return List.of(first, second, Triples.cross(first, second));
    }
}
