package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticProblem;
import org.curlew.fem.Probe;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.hcurl.PeriodicMeshes;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MagneticSolverTest {
    private static final double MU_0 = MagneticProblem.MU_0;

    private static MeshGroup region(Mesh mesh, String name, Predicate<double[]> test) {
        return new MeshGroup(3, 1, name, Indices.where(mesh.cellCount(), cell -> test.test(mesh.centroid(cell))));
    }

    private static MeshGroup sides(Mesh mesh, int axis) {
        return new MeshGroup(
                2,
                axis,
                "sides",
                Arrays.stream(mesh.boundary().members())
                        .filter(facet -> Arrays.stream(mesh.facetNodes(facet))
                                        .mapToDouble(node -> mesh.coordinate(node, axis))
                                        .distinct()
                                        .count()
                                == 1)
                        .toArray());
    }

    private static double radius(double[] p) {
        return Math.max(Math.abs(p[0] - 0.5), Math.abs(p[1] - 0.5));
    }

    /** A slice of an endless solenoid, with natural walls at its ends and iron all round: B is mu_0 N I / h inside. */
    @ParameterizedTest
    @EnumSource(names = {"TETRAHEDRON", "HEXAHEDRON", "PRISM", "PYRAMID"})
    void aClosedCoilObeysAmpere(CellType type) {
        Mesh mesh = Grids.box(type, 16, 16, 2).shuffled(3);
        MagneticProblem problem = MagneticProblem.builder(EdgeSpace.natural(mesh))
                .coil(region(mesh, "coil", p -> radius(p) > 0.25 && radius(p) < 0.375), 7)
                .build();

        MagneticSolution solution = MagneticSolver.of(problem).solve();

        assertThat(Vectors.norm(problem.discretisation()
                        .gradient()
                        .transposed()
                        .times(problem.load().real())))
                .isLessThan(1e-11 * Vectors.norm(problem.load().real()));
        assertThat(solution.fields()
                        .fluxDensity(Probe.at(mesh, 0.5, 0.45, 0.5).orElseThrow())
                        .real())
                .containsExactly(new double[] {0, 0, 7 * MU_0}, within(0.02 * 7 * MU_0));
        assertThat(solution.fields().energy()).isCloseTo(solution.inductance()[0][0] * 49 / 2, withinPercentage(1e-4));
    }

    /** In a solid ring the current would fall as 1 / r, to a half here. */
    @Test
    void strandsSpreadTheCurrentEvenlyRoundABend() {
        Mesh mesh = Grids.box(CellType.HEXAHEDRON, 4, 12, 1).moved(p ->
                new double[] {(1 + p[0]) * Math.cos(p[1]), (1 + p[0]) * Math.sin(p[1]), p[2]});
        MeshGroup ends = sides(Grids.box(CellType.HEXAHEDRON, 4, 12, 1), 1);

        double[] j = MagneticProblem.builder(EdgeSpace.dirichlet(mesh, List.of(ends)))
                .coil(region(mesh, "arc", p -> true), 3)
                .build()
                .coilCurrents()
                .real();

        assertThat(IntStream.range(0, mesh.cellCount()).mapToDouble(cell -> Math.hypot(j[3 * cell], j[3 * cell + 1])))
                .allSatisfy(size -> assertThat(size).isCloseTo(3, withinPercentage(1)));
    }

    /** Two slabs of width 1/4 at the sides, in which H rises evenly; it is uniform between them. */
    @Test
    void twoCoilsReturnEachOthersCurrentAlsoAcrossASeam() {
        Mesh mesh = PeriodicMeshes.cube(CellType.HEXAHEDRON, 8, 2);
        for (EdgeSpace space : List.of(
                EdgeSpace.dirichlet(mesh, List.of(sides(mesh, 2))),
                EdgeSpace.periodic(mesh, List.of(), seam -> false))) {
            MagneticProblem.Builder builder =
                    MagneticProblem.builder(space).coil(region(mesh, "go", p -> p[0] < 0.25), 1);
            assertThatThrownBy(() -> MagneticSolver.of(builder.build())).hasMessageContaining("'go' has no way back");

            MagneticSolution solution = MagneticSolver.of(builder.coil(region(mesh, "back", p -> p[0] > 0.75), -1)
                            .build())
                    .solve();

            assertThat(solution.fields().energy()).isCloseTo(MU_0 / 2 * (0.5 + 0.5 / 3), withinPercentage(2));
            assertThat(solution.fields()
                            .fluxDensity(Probe.at(mesh, 0.5, 0.5, 0.5).orElseThrow())
                            .real()[1])
                    .isCloseTo(MU_0, withinPercentage(1e-3));
            assertThat(solution.inductance()[0][0]).isNaN();
        }
    }

    @Test
    void theInductancesAreSymmetricAndTheResistanceGivesTheLoss() {
        Mesh mesh = Grids.unit(CellType.TETRAHEDRON, 8);
        Predicate<double[]> ring = p -> radius(p) > 0.125 && radius(p) < 0.25;
        MagneticProblem problem = MagneticProblem.builder(EdgeSpace.dirichlet(mesh))
                .coil(region(mesh, "lower", ring.and(p -> p[2] > 0.375 && p[2] < 0.5)), 2)
                .coil(region(mesh, "upper", ring.and(p -> p[2] > 0.625 && p[2] < 0.875)), -1)
                .conductivity(Coefficient.atCentroids(p -> p[2] < 0.25 ? 1e5 : 0))
                .frequency(50)
                .build();

        MagneticSolution solution = MagneticSolver.of(problem).solve();
        double[][] r = solution.resistance();

        assertThat(solution.inductance()[0][1])
                .isPositive()
                .isCloseTo(solution.inductance()[1][0], withinPercentage(1e-4));
        assertThat(solution.fields().jouleLoss())
                .isPositive()
                .isCloseTo((4 * r[0][0] - 4 * r[0][1] + r[1][1]) / 2, withinPercentage(1e-3));
    }

    /** A plate that is thin beside the skin depth loses sigma omega^2 B^2 d^2 / 24 in each unit of volume. */
    @Test
    void aThinPlateHasTheClassicalLossAndAThickOneGetsANote() {
        Mesh mesh = PeriodicMeshes.cube(CellType.HEXAHEDRON, 4, 1).refined().moved(p ->
                new double[] {p[0] - 0.5, p[1], p[2]});
        EdgeSpace space = EdgeSpace.periodic(mesh, List.of(sides(mesh, 0)), seam -> false);
        Function<Double, MagneticProblem> plate = sigma -> MagneticProblem.builder(space)
                .conductivity(Coefficient.atCentroids(p -> Math.abs(p[0]) < 0.25 ? sigma : 0))
                .frequency(1)
                .appliedField(0, 0, 2)
                .build();

        assertThat(MagneticSolver.of(plate.apply(1e3)).solve().fields().jouleLoss())
                .isCloseTo(0.5 * 1e3 * Math.pow(2 * Math.PI * 2 * 0.5, 2) / 24, withinPercentage(0.1));
        assertThat(plate.apply(1e3).notes()).isEmpty();
        assertThat(plate.apply(1e9).notes()).singleElement().asString().contains("skin depth of 15.9 mm");
    }

    /** Between walls no net flux passes, so B is Br (1 - s) in a slab that takes the share s of the section. */
    @Test
    void aMagnetsFluxReturnsBesideIt() {
        Mesh mesh = Grids.unit(CellType.PRISM, 4);
        MeshGroup magnet = region(mesh, "magnet", p -> p[0] < 0.25);
        MagneticProblem problem = MagneticProblem.builder(
                        EdgeSpace.dirichlet(mesh, List.of(sides(mesh, 0), sides(mesh, 1))))
                .remanence(magnet, 0, 0, 1.2)
                .build();

        assertThat(MagneticSolver.of(problem)
                        .solve()
                        .fields()
                        .fluxDensity(magnet)
                        .real())
                .containsExactly(new double[] {0, 0, 0.9}, within(1e-6));
    }

    @Test
    void refusesCoilsWhoseWayIsNotClear() {
        Mesh mesh = Grids.unit(CellType.TETRAHEDRON, 7);
        Predicate<double[]> slice = p -> Math.abs(p[2] - 0.5) < 0.07 && radius(p) < 0.36;
        Map<String, Predicate<double[]>> shapes = Map.of(
                "no way back",
                slice,
                "2 loops",
                slice.and(p -> Math.abs(p[1] - 0.5) > 0.07 || Math.abs(Math.abs(p[0] - 0.5) - 1.0 / 7) > 0.07),
                "4 places",
                p -> Math.abs(p[2] - 0.5) < 0.07 && Math.min(Math.abs(p[0] - 0.5), Math.abs(p[1] - 0.5)) < 0.07);

        shapes.forEach((message, shape) -> assertThatThrownBy(() -> MagneticProblem.builder(EdgeSpace.dirichlet(mesh))
                        .coil(region(mesh, "c", shape), 1)
                        .build())
                .hasMessageContainingAll("the coil 'c'", message));
    }
}
