package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.curlew.fem.Coefficient;
import org.curlew.fem.ConductorEnds;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticProblem;
import org.curlew.fem.Probe;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Eddy currents in flat cells, against closed forms. */
class ThinConductorTest {
    private static final double SIGMA = 5.8e7;
    private static final double THICKNESS = 1e-3;
    private static final double WIDTH = 0.06;

    /** A piece of an endless sheet in the plane z = 0, with so many layers of cells, between two layers of air as thick as it is wide. */
    private static Mesh sheet(CellType type, int layers) {
        Mesh grid = Grids.box(type, 3, 3, layers + 4).moved(p -> {
            double level = Math.rint(p[2] * (layers + 4)) - 2;
            double inside = Math.max(0, Math.min(layers, level));
            return new double[] {
                WIDTH * p[0], WIDTH * p[1], THICKNESS * (inside / layers - 0.5) + (level - inside) * WIDTH / 2
            };
        });
        return grid.withGroups(List.of(new MeshGroup(
                3,
                1,
                "sheet",
                Indices.where(grid.cellCount(), cell -> Math.abs(grid.centroid(cell)[2]) < THICKNESS / 2))));
    }

    /** The field is along x, so the sides across x are natural, and the current runs from wall to wall. */
    private static EdgeSpace space(Mesh mesh, int order, DoublePredicate wallAtHeight) {
        int[] walls = Arrays.stream(mesh.boundary().members())
                .filter(facet -> isFlat(mesh, facet, 1)
                        || (isFlat(mesh, facet, 2) && wallAtHeight.test(mesh.coordinate(mesh.facetNodes(facet)[0], 2))))
                .toArray();
        return EdgeSpace.dirichlet(mesh, List.of(new MeshGroup(2, 1, "walls", walls)))
                .atOrder(order);
    }

    private static boolean isFlat(Mesh mesh, int facet, int axis) {
        return Arrays.stream(mesh.facetNodes(facet))
                        .mapToDouble(node -> mesh.coordinate(node, axis))
                        .distinct()
                        .count()
                == 1;
    }

    private static MagneticProblem.Builder problem(EdgeSpace space, double depths) {
        double depth = THICKNESS / depths;
        return MagneticProblem.builder(space)
                .conductivity(Coefficient.byRegion(Map.of(1, SIGMA), 0))
                .frequency(1 / (Math.PI * MagneticProblem.MU_0 * SIGMA * depth * depth));
    }

    /** With H on both faces, the loss for each area is H^2 (sinh d - sin d) / (sigma delta (cosh d + cos d)), at a thickness of d depths. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "TETRAHEDRON,1,1,0.1,0.1",
        "PRISM,1,1,0.1,0.1",
        "TETRAHEDRON,1,1,0.5,0.5",
        "TETRAHEDRON,1,4,2,3",
        "TETRAHEDRON,1,12,5,3",
        "TETRAHEDRON,2,1,1,1",
        "TETRAHEDRON,2,4,5,1",
        "HEXAHEDRON,2,4,5,1"
    })
    void aSheetInAFieldAlongIt(CellType type, int order, int layers, double depths, double percent) {
        Mesh mesh = sheet(type, layers);
        MagneticSolution solution = MagneticSolver.of(problem(space(mesh, order, height -> true), depths)
                        .appliedField(0.01, 0, 0)
                        .build())
                .solve();
        assertThat(solution.converged()).as("%s", solution.notes()).isTrue();
        ComplexVector b = solution.fields()
                .fluxDensity(Probe.at(mesh, WIDTH / 2, WIDTH / 2, 0.75 * WIDTH).orElseThrow());
        double h = Math.hypot(b.real()[0], b.imaginary()[0]) / MagneticProblem.MU_0;
        double exact = WIDTH
                * WIDTH
                * h
                * h
                * depths
                / (SIGMA * THICKNESS)
                * (Math.sinh(depths) - Math.sin(depths))
                / (Math.cosh(depths) + Math.cos(depths));
        assertThat(solution.fields().jouleLoss()).isCloseTo(exact, withinPercentage(percent));
    }

    /** A current above the sheet, and a wall at the distance g below it: the field behind is H / (cosh kt + k g sinh kt), with k = (1 + i) / delta. */
    @ParameterizedTest
    @CsvSource({"1,1,0.2,0.5", "1,1,0.7,2", "1,8,3,3", "2,1,1,0.5", "2,3,3,1"})
    void aThinShield(int order, int layers, double depths, double percent) {
        Mesh mesh = sheet(CellType.TETRAHEDRON, layers);
        var coil = new MeshGroup(
                3,
                2,
                "coil",
                Indices.where(mesh.cellCount(), cell -> mesh.centroid(cell)[2] > (WIDTH + THICKNESS) / 2));
        MagneticSolution solution = MagneticSolver.of(problem(space(mesh, order, height -> height < 0), depths)
                        .coil(coil, 1)
                        .conductorEnds(ConductorEnds.GROUNDED)
                        .build())
                .solve();
        assertThat(solution.converged()).as("%s", solution.notes()).isTrue();
        var cosh = new Complex(Math.cosh(depths) * Math.cos(depths), Math.sinh(depths) * Math.sin(depths));
        Complex gap = new Complex(Math.sinh(depths) * Math.cos(depths), Math.cosh(depths) * Math.sin(depths))
                .times(new Complex(1, 1))
                .times(depths * WIDTH / THICKNESS);
        double exact = MagneticProblem.MU_0 / WIDTH / Math.hypot(cosh.re() + gap.re(), cosh.im() + gap.im());
        ComplexVector b = solution.fields()
                .fluxDensity(Probe.at(mesh, WIDTH / 2, WIDTH / 2, -0.75 * WIDTH).orElseThrow());
        assertThat(Math.hypot(b.real()[0], b.imaginary()[0])).isCloseTo(exact, withinPercentage(percent));
    }
}
