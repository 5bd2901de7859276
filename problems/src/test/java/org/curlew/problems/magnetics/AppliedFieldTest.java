package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.curlew.fem.ConductorEnds;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticProblem;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.hcurl.PeriodicMeshes;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conductors that meet walls and seams, in 1 T at an angular frequency of 1. They are too weak to shield, so E is exactly known. */
class AppliedFieldTest {
    private static final double SIGMA = 100;
    private static final double[] ALONG_Z = {0, 0, 1};

    /** The conductor is picked on the grid, and then both are moved. */
    private static MagneticProblem.Builder problem(
            Mesh grid, Predicate<double[]> conductor, UnaryOperator<double[]> move, double[] b) {
        Mesh mesh = grid.moved(move);
        return MagneticProblem.builder(EdgeSpace.periodic(mesh, List.of(mesh.boundary()), seam -> false))
                .conductivity((same, cell) -> conductor.test(grid.centroid(cell)) ? SIGMA : 0)
                .frequency(1 / (2 * Math.PI))
                .appliedField(b[0], b[1], b[2]);
    }

    private static double loss(MagneticProblem.Builder builder) {
        MagneticProblem problem = builder.build();
        assertThat(problem.notes()).isEmpty();
        return MagneticSolver.of(problem).solve().fields().jouleLoss();
    }

    private static boolean central(double coordinate) {
        return Math.abs(coordinate - 0.5) < 0.25;
    }

    private static double[] turnedAndShifted(double[] p, double shift) {
        return new double[] {0.6 * p[0] - 0.8 * p[1] + shift, 0.8 * p[0] + 0.6 * p[1] - 2 * shift, p[2] + shift};
    }

    /** A bar of width w carries E = x, and loses sigma w^2 / 24 in each unit of volume, whether its ends are seams or walls. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, -40, 1e4})
    void anEndlessBarCarriesNoNetCurrentWhereverItLies(double shift) {
        Predicate<double[]> bar = p -> p[0] > 0.125 && p[0] < 0.625 && central(p[2]);
        for (Mesh grid : List.of(
                Grids.unit(CellType.HEXAHEDRON, 8),
                PeriodicMeshes.cube(CellType.HEXAHEDRON, 8, 1),
                PeriodicMeshes.cube(CellType.HEXAHEDRON, 8, 0, 1))) {
            assertThat(loss(problem(grid.shuffled(1), bar, p -> turnedAndShifted(p, shift), ALONG_Z)))
                    .isCloseTo(0.25 * SIGMA * 0.25 / 24, withinPercentage(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.25, 70})
    void aPlaneOfSymmetryHalvesTheLossWhereverItLies(double shift) {
        Predicate<double[]> ring = p -> {
            double distance = Math.max(Math.abs(p[0] - 0.5), Math.abs(p[1] - 0.5));
            return distance > 0.125 && distance < 0.375 && central(p[2]);
        };
        double whole = loss(problem(Grids.unit(CellType.HEXAHEDRON, 8), ring, p -> p, ALONG_Z));
        Mesh half = Grids.box(CellType.HEXAHEDRON, 4, 8, 8).moved(p -> new double[] {p[0] / 2, p[1], p[2]});
        Mesh quarter = Grids.box(CellType.HEXAHEDRON, 4, 4, 8).moved(p -> new double[] {p[0] / 2, p[1] / 2, p[2]});

        assertThat(loss(problem(half, ring, p -> turnedAndShifted(p, shift), ALONG_Z)))
                .isCloseTo(whole / 2, withinPercentage(1e-2));
        assertThat(loss(problem(quarter, ring, p -> turnedAndShifted(p, shift), ALONG_Z)))
                .isCloseTo(whole / 4, withinPercentage(1e-2));
    }

    /** A ring carries E = r / 2. It is one cell wide, and the axis lies outside the mesh. */
    @ParameterizedTest
    @CsvSource({"0.02, 0", "0.3, 0", "0.3, 25"})
    void aSectorHasItsShareOfARingsLoss(double angle, double shift) {
        MagneticProblem.Builder sector = problem(
                PeriodicMeshes.cube(CellType.HEXAHEDRON, 8, 1),
                p -> p[0] > 0.5 && p[0] < 0.625 && central(p[2]),
                p -> turnedAndShifted(onSector(p, angle), shift),
                ALONG_Z);

        assertThat(loss(sector))
                .isCloseTo(
                        SIGMA / 8 * angle * 0.5 * (Math.pow(2.625, 4) - Math.pow(2.5, 4)) / 4, withinPercentage(0.2));
    }

    private static double[] onSector(double[] p, double angle) {
        return new double[] {(2 + p[0]) * Math.cos(angle * p[1]), (2 + p[0]) * Math.sin(angle * p[1]), p[2]};
    }

    @Test
    void wallsThatCannotBePlanesOfSymmetryAreRefusedUnlessGroundedAndGiveTheSameLossAnywhere() {
        List<MagneticProblem.Builder> blocks = Arrays.stream(new double[] {0, 30})
                .mapToObj(shift -> problem(
                        Grids.unit(CellType.TETRAHEDRON, 3), p -> true, p -> turnedAndShifted(p, shift), ALONG_Z))
                .toList();

        assertThat(blocks).allSatisfy(builder -> {
            assertThatThrownBy(builder::build).hasMessageContainingAll("put air between", "--conductors grounded");
            MagneticProblem block =
                    builder.conductorEnds(ConductorEnds.GROUNDED).build();
            assertThat(block.notes()).singleElement().asString().contains("walls drive currents");
            assertThat(MagneticSolver.of(block).solve().fields().jouleLoss())
                    .isCloseTo(SIGMA / 48, withinPercentage(1e-3));
        });
    }

    @Test
    void refusesAFieldOrCurrentsThatCannotRepeat() {
        Mesh cell = PeriodicMeshes.cube(CellType.HEXAHEDRON, 4, 0, 1);
        Mesh row = PeriodicMeshes.cube(CellType.TETRAHEDRON, 4, 1);

        assertThatThrownBy(
                        () -> problem(cell, p -> central(p[2]), p -> p, ALONG_Z).build())
                .hasMessageContaining("two directions");
        assertThatThrownBy(() -> problem(row, p -> false, p -> onSector(p, 0.5), new double[] {1, 0, 0})
                        .build())
                .hasMessageContaining("does not repeat");
        for (double[] b : List.of(ALONG_Z, new double[] {0, 1, 0})) {
            assertThatThrownBy(() -> MagneticProblem.builder(
                                    EdgeSpace.periodic(row, List.of(row.boundary()), seam -> true))
                            .appliedField(b[0], b[1], b[2])
                            .build())
                    .hasMessageContaining("does not repeat");
        }
    }
}
