package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.VectorFunction;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each element against an exact solution, on straight and on curved cells. */
class ConvergenceOrderTest {
    private static final Coefficient ONE = Coefficient.constant(1);

    private static double[] warp(double[] p) {
        double[] q = p.clone();
        Arrays.setAll(q, axis -> p[axis] + 0.12 * Math.sin(2 * p[(axis + 1) % p.length] + p[axis]));
        return q;
    }

    /** The errors in the field and in its curl, and the iterations. */
    private static double[] run(Mesh mesh, int order) {
        boolean plane = mesh.dimension() == 2;
        // The sines have curl curl u = 4 u, and the rest is a gradient.
        VectorFunction waves = (cell, p) ->
                new double[] {Math.sin(2 * p[1]), Math.sin(2 * p[plane ? 0 : 2]), plane ? 0 : Math.sin(2 * p[0])};
        VectorFunction curl = (cell, p) -> plane
                ? new double[] {0, 0, 2 * Math.cos(2 * p[0]) - 2 * Math.cos(2 * p[1])}
                : new double[] {-2 * Math.cos(2 * p[2]), -2 * Math.cos(2 * p[0]), -2 * Math.cos(2 * p[1])};
        DoubleFunction<VectorFunction> sum = factor -> (cell, p) -> {
            double[] value = {Math.exp(p[0]) * p[1], Math.exp(p[0]), 0};
            Vectors.addScaled(factor, waves.at(cell, p), value);
            return value;
        };
        EdgeSpace space = EdgeSpace.dirichlet(mesh).atOrder(order);
        EdgeField walls = space.boundaryField(Map.of(mesh.boundary(), sum.apply(1)));
        double[] b = space.load(sum.apply(5));
        Vectors.addScaled(-1, walls.couplings(ONE, ONE), b);
        Solution solution = CurlSolver.builder(EdgeSystem.builder(Discretisation.of(space, ONE, ONE)))
                .build()
                .solve(b);
        assertThat(solution.converged()).isTrue();
        EdgeField u = space.field(solution.x()).plus(walls);
        return new double[] {u.distanceTo(sum.apply(1)), u.curlDistanceTo(curl), solution.iterations()};
    }

    static Stream<Arguments> smallCases() {
        return cases(false);
    }

    static Stream<Arguments> largeCases() {
        return cases(true);
    }

    private static Stream<Arguments> cases(boolean large) {
        return Stream.of(CellType.values())
                .flatMap(type -> Stream.of(1, 2)
                        .flatMap(order -> Stream.of(false, true)
                                .filter(curved -> large
                                        == (type.dimension() == 3
                                                && order == 2
                                                && !(type == CellType.TETRAHEDRON && curved)))
                                .map(curved -> Arguments.of(type, order, curved))));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("largeCases")
    void refinementGainsTheFullOrderInLargeCases(CellType type, int order, boolean curved) {
        refinementGainsTheFullOrder(type, order, curved);
    }

    @ParameterizedTest
    @MethodSource("smallCases")
    void refinementGainsTheFullOrder(CellType type, int order, boolean curved) {
        Mesh grid = Grids.unit(type, type.dimension() == 2 ? 8 : type == CellType.PYRAMID ? 2 : 3)
                .shuffled(1);
        Mesh mesh = curved ? grid.bent(ConvergenceOrderTest::warp) : grid.moved(ConvergenceOrderTest::warp);
        double[] coarse = run(mesh, order);
        double[] fine = run(mesh.refined(), order);
        double least = type == CellType.PYRAMID ? 0.85 : order - 0.12;
        assertThat(Math.log(coarse[0] / fine[0]) / Math.log(2))
                .as("the field's rate")
                .isGreaterThan(least);
        assertThat(Math.log(coarse[1] / fine[1]) / Math.log(2))
                .as("the curl's rate")
                .isGreaterThan(least);
        assertThat(fine[2]).as("iterations").isLessThanOrEqualTo(25);
    }

    /** The square bent into a quarter of an annulus has the area 3 pi / 4. Its chords would leave an error of order 2. */
    @ParameterizedTest
    @EnumSource(CellType.class)
    void curvedCellsFollowTheShapeToTheFourthOrder(CellType type) {
        double[] errors = IntStream.of(2, 4)
                .mapToDouble(n -> {
                    Mesh mesh = Grids.unit(type, n)
                            .bent(p -> Arrays.copyOf(
                                    new double[] {
                                        (1 + p[0]) * Math.cos(Math.PI / 2 * p[1]),
                                        (1 + p[0]) * Math.sin(Math.PI / 2 * p[1]),
                                        p[p.length - 1]
                                    },
                                    p.length));
                    return Math.abs(
                            Arrays.stream(EdgeSpace.natural(mesh).nodalSpace().load(p -> 1))
                                            .sum()
                                    - 0.75 * Math.PI);
                })
                .toArray();
        assertThat(errors[0] / errors[1]).isGreaterThan(14);
    }

    /** Shuffling makes a face and its image order their corners differently. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"TETRAHEDRON,false", "TETRAHEDRON,true", "PRISM,false", "HEXAHEDRON,false"})
    void periodicFacesKeepTheOrder(CellType type, boolean antiperiodic) {
        periodicSidesKeepTheOrder(type, antiperiodic);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"TRIANGLE,false", "QUADRILATERAL,true", "HEXAHEDRON,true"})
    void periodicSidesKeepTheOrder(CellType type, boolean antiperiodic) {
        // Between walls at y = 0 and 1, the lowest field is along y, and goes as sin(2 pi x), or anti-periodically as
        // sin(pi x).
        Mesh mesh = (type.dimension() == 2 ? PeriodicMeshes.cube(type, 7, 0) : PeriodicMeshes.cube(type, 7, 0, 2))
                .moved(p -> Arrays.copyOf(new double[] {p[0], 0.3 * p[1], 0.3 * p[p.length - 1]}, p.length))
                .shuffled(2);
        EdgeSpace space = EdgeSpace.periodic(
                        mesh,
                        List.of(mesh.boundary()),
                        seam -> antiperiodic && seam.equals(mesh.seams().get(0)))
                .atOrder(2)
                .withPotentialsIn((same, cell) -> cell % 5 / 4);
        Modes modes = ModeSolver.of(
                        EdgeSystem.builder(Discretisation.of(space, ONE, Coefficient.constant(0))),
                        space.mass(ONE),
                        method -> method)
                .lowest(1, Stopping.standard().withTolerance(1e-4));
        assertThat(modes.converged()).isTrue();
        assertThat(modes.eigenvalues()[0])
                .isCloseTo((antiperiodic ? 1 : 4) * Math.PI * Math.PI, withinPercentage(antiperiodic ? 0.01 : 0.15));
    }
}
