package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticProblem;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;

/** A mesh whose parts are picked by their place in a drawing, however it has been renumbered, moved and turned since. */
record Device(Mesh drawing, Mesh mesh, UnaryOperator<double[]> turn, double[] shift) {
    static Device of(Mesh mesh) {
        return new Device(mesh, mesh, vector -> vector, new double[3]);
    }

    /** Cubes of size 1, from a corner to (top, top, top). */
    static Device box(int x, int y, int z, int top) {
        return of(Grids.box(CellType.HEXAHEDRON, top - x, top - y, top - z).moved(p -> new double[] {
            Math.rint(x + p[0] * (top - x)), Math.rint(y + p[1] * (top - y)), Math.rint(z + p[2] * (top - z))
        }));
    }

    /** A square ring of width 1 round an axis through the origin. */
    static Predicate<double[]> frame(int axis, int inside, int from, int to) {
        return p -> between(from, p[axis], to)
                && between(inside, Math.max(Math.abs(p[(axis + 1) % 3]), Math.abs(p[(axis + 2) % 3])), inside + 1);
    }

    static boolean between(double low, double value, double high) {
        return low < value && value < high;
    }

    /** With nodes and cells in a seeded order, at a seeded place and angle. */
    Device scrambled(long seed) {
        var random = new Random(seed);
        Mesh shuffled = drawing.shuffled(seed);
        List<Integer> cells =
                new ArrayList<>(IntStream.range(0, drawing.cellCount()).boxed().toList());
        Collections.shuffle(cells, random);
        Mesh renumbered = !drawing.seams().isEmpty()
                ? shuffled
                : Mesh.of(
                        drawing.cellType(0),
                        IntStream.range(0, 3 * drawing.nodeCount())
                                .mapToDouble(at -> shuffled.coordinate(at / 3, at % 3))
                                .toArray(),
                        cells.stream()
                                .flatMapToInt(cell -> IntStream.range(
                                                0, drawing.cellType(cell).nodeCount())
                                        .map(k -> shuffled.cellNode(cell, k)))
                                .toArray());
        double[] angles = random.doubles(3, 0, 2 * Math.PI).toArray();
        return of(renumbered).placed(angles, random.doubles(3, -50, 50).toArray());
    }

    /** Turned round x, y and z in turn, and then shifted. */
    Device placed(double[] angles, double[] by) {
        UnaryOperator<double[]> rotation = vector -> {
            double[] v = vector.clone();
            for (int axis = 0; axis < 3; axis++) {
                double a = v[(axis + 1) % 3];
                double b = v[(axis + 2) % 3];
                v[(axis + 1) % 3] = Math.cos(angles[axis]) * a - Math.sin(angles[axis]) * b;
                v[(axis + 2) % 3] = Math.sin(angles[axis]) * a + Math.cos(angles[axis]) * b;
            }
            return v;
        };
        return new Device(drawing, drawing.moved(new Device(drawing, drawing, rotation, by)::point), rotation, by);
    }

    double[] vector(double... drawn) {
        return turn.apply(drawn);
    }

    double[] point(double... drawn) {
        double[] point = vector(drawn).clone();
        Vectors.addScaled(1, shift, point);
        return point;
    }

    MeshGroup region(String name, Predicate<double[]> test) {
        return new MeshGroup(
                3,
                1,
                name,
                IntStream.range(0, drawing.cellCount())
                        .filter(cell -> test.test(drawing.centroid(cell)))
                        .toArray());
    }

    Coefficient material(ToDoubleFunction<double[]> value) {
        return (same, cell) -> value.applyAsDouble(drawing.centroid(cell));
    }

    /** With walls all round, but for periodic sides and for the facets whose corners all pass a test. */
    MagneticProblem.Builder problem(Predicate<double[]> natural) {
        int[] walls = Arrays.stream(drawing.boundary().members())
                .filter(facet -> !Arrays.stream(drawing.facetNodes(facet))
                        .allMatch(node -> natural.test(IntStream.range(0, 3)
                                .mapToDouble(axis -> drawing.coordinate(node, axis))
                                .toArray())))
                .toArray();
        return MagneticProblem.builder(
                EdgeSpace.periodic(mesh, List.of(new MeshGroup(2, 1, "walls", walls)), seam -> false));
    }

    MagneticProblem.Builder problem() {
        return problem(p -> false);
    }

    static MagneticSolution solved(MagneticProblem.Builder problem) {
        MagneticSolution solution = MagneticSolver.of(problem.build()).solve();
        assertThat(solution.converged())
                .as("%s %s", solution.outcomes(), solution.notes())
                .isTrue();
        return solution;
    }

    /** One layer of hexahedra, 1 m long, between circles.  */
    static Device tube(int sectors, double... radii) {
        int ring = sectors * radii.length;
        double[] points = IntStream.range(0, 2 * ring)
                .boxed()
                .flatMapToDouble(node -> {
                    double angle = 2 * Math.PI * (node % sectors) / sectors;
                    double radius = radii[node % ring / sectors];
                    return DoubleStream.of(radius * Math.cos(angle), radius * Math.sin(angle), node < ring ? 0 : 1);
                })
                .toArray();
        int[] cells = IntStream.range(0, ring - sectors)
                .flatMap(node -> {
                    int next = node - node % sectors + (node + 1) % sectors;
                    return IntStream.of(0, ring)
                            .flatMap(layer -> IntStream.of(node, node + sectors, next + sectors, next)
                                    .map(corner -> corner + layer));
                })
                .toArray();
        return of(Mesh.of(CellType.HEXAHEDRON, points, cells));
    }

    /** From the first bound, so many even steps to each further one. */
    static double[] radii(int steps, double... bounds) {
        return IntStream.rangeClosed(0, steps * (bounds.length - 1))
                .mapToDouble(k -> k % steps == 0
                        ? bounds[k / steps]
                        : bounds[k / steps] + (bounds[k / steps + 1] - bounds[k / steps]) * (k % steps) / steps)
                .toArray();
    }

    static double radius(double[] point) {
        return Math.hypot(point[0], point[1]);
    }
}
