package org.curlew.fem;

import java.util.List;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;

/** A plane, by its unit normal and one of its points. */
record Plane(double[] normal, double[] point) {
    /** The normal follows the order of the corners. */
    static Plane of(Mesh mesh, int[] corners) {
        double[] normal =
                Triples.cross(Triples.span(mesh, corners[0], corners[1]), Triples.span(mesh, corners[0], corners[2]));
        return new Plane(Triples.unit(normal), Triples.node(mesh, corners[0]));
    }

    /** The mirror that takes one point to another. */
    static Plane between(double[] one, double[] other) {
        double[] step = Triples.minus(other, one);
        return new Plane(Triples.unit(step), Triples.plus(one, 0.5, step));
    }

    static PrincipalAxes normals(List<Plane> planes) {
        return PrincipalAxes.of(planes.stream().map(Plane::normal).toList());
    }

    /** Where the planes come nearest to meeting, moving from a start along the first few axes of their normals. */
    static double[] meeting(List<Plane> planes, int axes, double[] start) {
        PrincipalAxes normals = normals(planes);
        double[] pull = new double[3];
        planes.forEach(plane -> Vectors.addScaled(-plane.height(start) / planes.size(), plane.normal, pull));
        double[] point = start.clone();
        for (int k = 0; k < axes; k++) {
            Vectors.addScaled(Triples.dot(pull, normals.axis(k)) / normals.values()[k], normals.axis(k), point);
        }
        return point;
    }

    double height(double[] place) {
        return Triples.dot(normal, Triples.minus(place, point));
    }
}
