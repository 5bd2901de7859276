package org.curlew.fem;

import java.util.List;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;

/** A plane, by its unit normal and one of its points. */
record Plane(double[] normal, double[] point) {
    /** The normal follows the order of the corners. */
    static Plane of(Mesh mesh, int[] corners) {
        double[] first = Triples.node(mesh, corners[0]);
        return new Plane(
                Triples.unit(Triples.cross(
                        Triples.minus(Triples.node(mesh, corners[1]), first),
                        Triples.minus(Triples.node(mesh, corners[2]), first))),
                first);
    }

    /** The mirror that takes one point to another. */
    static Plane between(double[] one, double[] other) {
        double[] step = Triples.minus(other, one);
        return new Plane(Triples.unit(step), Triples.plus(one, 0.5, step));
    }

    static Spread normals(List<Plane> planes) {
        return new Spread(planes.stream().map(Plane::normal).toList());
    }

    /** Where the planes come nearest to meeting, moving from a start along the first few axes of their normals. */
    static double[] meeting(List<Plane> planes, int axes, double[] start) {
        Spread normals = normals(planes);
        double[] pull = new double[3];
        planes.forEach(plane -> Vectors.addScaled(-plane.height(start) / planes.size(), plane.normal, pull));
        double[] point = start.clone();
        for (int k = 0; k < axes; k++) {
            Vectors.addScaled(Vectors.dot(pull, normals.axis(k)) / normals.meanSquare(k), normals.axis(k), point);
        }
        return point;
    }

    double height(double[] place) {
        return Vectors.dot(normal, Triples.minus(place, point));
    }
}
