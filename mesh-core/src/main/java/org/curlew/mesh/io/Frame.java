package org.curlew.mesh.io;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.mesh.geometry.Triples;

/**
 * Where a mesh lies in space. A plane mesh has two coordinates, along the frame's first two axes; the third axis is the
 * plane's normal. The axes are orthonormal and right-handed.
 */
public final class Frame {
    /** The frame of every 3D mesh, and of a 2D one at z = 0. */
    public static final Frame IDENTITY = new Frame(new double[] {0, 0, 1}, 0);

    /** Nodes may be this share of the mesh's width off their plane, as they are when written with 6 digits. */
    private static final double FLATNESS = 2e-5;

    private final double[][] axes = new double[3][3];
    private final double height;

    private Frame(double[] normal, double height) {
        int first = (Triples.largestComponent(normal) + 1) % 3;
        double[] u = Triples.across(Triples.axis(first), normal);
        axes[0] = Triples.divided(u, Triples.length(u));
        axes[1] = Triples.cross(normal, axes[0]);
        axes[2] = normal;
        this.height = height;
    }

    /** The plane that holds all points, given as x, y and z in turn; for a constant z, its axes are x and y. */
    static Optional<Frame> through(double[] xyz) {
        int count = xyz.length / 3;
        IntFunction<double[]> offset = n -> Triples.minus(Triples.at(xyz, n), xyz);
        double[] along = longest(count, offset);
        double[] normal = longest(count, n -> Triples.cross(along, offset.apply(n)));
        double area = Triples.length(normal);
        if (!(area > 0 && Double.isFinite(area))) {
            // No plane stands out; the cells will be refused for their size.
            return Optional.of(IDENTITY);
        }
        double[] unit = Triples.divided(normal, Math.copySign(area, normal[Triples.largestComponent(normal)]));
        double tolerance = FLATNESS * Triples.length(along);
        for (int n = 0; n < count; n++) {
            if (Math.abs(Triples.dot(unit, offset.apply(n))) > tolerance) {
                return Optional.empty();
            }
        }
        return Optional.of(new Frame(unit, Triples.dot(unit, xyz)));
    }

    /** A vector of space, in the frame's components. */
    public double[] vectorFromSpace(double[] vector) {
        return new double[] {Triples.dot(axes[0], vector), Triples.dot(axes[1], vector), Triples.dot(axes[2], vector)};
    }

    /** A vector with 3 components in the frame, in those of space. */
    public double[] vectorInSpace(double[] vector) {
        double[] result = new double[3];
        for (int i = 0; i < 3; i++) {
            result[i] = vector[0] * axes[0][i] + vector[1] * axes[1][i] + vector[2] * axes[2][i];
        }
        return result;
    }

    /** The place in space of a point with the mesh's 2 or 3 coordinates. */
    public double[] pointInSpace(double[] point) {
        return vectorInSpace(new double[] {point[0], point[1], height + (point.length == 2 ? 0 : point[2])});
    }

    private static double[] longest(int count, IntFunction<double[]> vectors) {
        return IntStream.range(0, count)
                .mapToObj(vectors)
                .reduce(new double[3], (u, v) -> Triples.dot(v, v) > Triples.dot(u, u) ? v : u);
    }
}
