package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.problems.magnetics.Device.between;
import static org.curlew.problems.magnetics.Device.frame;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.curlew.fem.ConductorEnds;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A loss that a tiny share of b drives. While a conductor is too weak to shield, its loss is in proportion to its conductivity. */
class SmallLossTest {
    private static final Device BOX = Device.box(-5, -5, -5, 5).scrambled(2);
    private static final Predicate<double[]> WEAK = frame(2, 1, 1, 3);

    /** The strong ring lies apart, or on the weak one; or it is absent. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0, -2", "1e6, -2", "1e6, 0"})
    void aWeakConductorsLossGoesWithItsConductivity(double strong, int height) {
        Function<Double, MagneticSolution> solve = sigma -> Device.solved(BOX.problem()
                .coil(BOX.region("coil", frame(2, 3, -1, 0)), 1)
                .conductivity(BOX.material(p ->
                        WEAK.test(p) ? sigma : frame(2, 1, height, height + 1).test(p) ? strong : 0))
                .frequency(1));
        MeshGroup weak = BOX.region("weak", WEAK);
        double unit = solve.apply(1.0).fields().jouleLoss(weak);

        for (double sigma : new double[] {1e-5, 1e-8, 1e-15}) {
            MagneticSolution solution = solve.apply(sigma);
            assertThat(solution.fields().jouleLoss(weak)).isCloseTo(sigma * unit, withinPercentage(0.01));
            assertThat(solution.resistance()[0][0])
                    .isCloseTo(2 * solution.fields().jouleLoss(), withinPercentage(0.01));
        }
    }

    /**
     * A thick plate parts two sheets of current, and behind it lies a third plate. The field falls by about 1e-13 across the first, so the
     * great current hardly adds to what the small one causes there.
     */
    @Tag("slow")
    @Test
    void aSmallCurrentsLossIsNotLostBesideAGreatOne() {
        Mesh grid = Grids.box(CellType.HEXAHEDRON, 64, 4, 4);
        MeshGroup behind = Device.of(grid).region("behind", p -> between(0.75, p[0], 0.8125));
        Device device = Device.of(grid.withGroups(List.of(behind)));
        Function<Double, MagneticProblem.Builder> problem = great -> device.problem(p -> p[1] == 0 || p[1] == 1)
                .coil(device.region("great", p -> between(0.03, p[0], 0.0625)), great)
                .coil(device.region("small", p -> between(0.875, p[0], 0.95)), 1e-7)
                .conductivity(device.material(
                        p -> between(0.125, p[0], 0.6875) ? 6e9 : between(0.75, p[0], 0.8125) ? 1e6 : 0))
                .conductorEnds(ConductorEnds.GROUNDED)
                .frequency(1 / (2 * Math.PI));

        double alone = Device.solved(problem.apply(0.0)).fields().jouleLoss(behind);
        assertThat(Device.solved(problem.apply(1.0)).fields().jouleLoss(behind))
                .isCloseTo(alone, withinPercentage(0.02));

        MagneticProblem both = problem.apply(1.0).build();
        ComplexVector zero = ComplexVector.of(new double[both.load().length()]);
        ComplexSolution found = MagneticSolver.of(both)
                .solver()
                .solve(both.load(), zero, Stopping.standard().withTolerance(1e-4));
        ComplexSolution settled = MagneticSolver.withSettledLosses(
                both, found, Stopping.standard(), MagneticSolver.SetUp.serial(builder -> builder));
        assertThat(both.fields(found.x()).jouleLoss(behind)).isNotCloseTo(alone, withinPercentage(0.02));
        assertThat(both.fields(settled.x()).jouleLoss(behind)).isCloseTo(alone, withinPercentage(0.02));
        assertThat(settled.converged()).isTrue();
    }

    /** No field reaches a plate outside a sheet of current and its return. */
    @Test
    void aLossThatIsOnlyRoundingIsCalledZero() {
        Device device = Device.of(Grids.box(CellType.HEXAHEDRON, 16, 4, 4)).scrambled(1);
        MagneticProblem problem = device.problem(p -> p[1] == 0 || p[1] == 1 || p[0] == 1)
                .coil(device.region("sheet", p -> between(0.25, p[0], 0.375)), 1)
                .conductivity(device.material(p -> between(0.625, p[0], 0.875) ? 1e6 : 0))
                .conductorEnds(ConductorEnds.APART)
                .frequency(1)
                .build();

        MagneticSolution solution = MagneticSolver.of(problem).solve();

        assertThat(solution.converged()).as("%s", solution.notes()).isTrue();
        assertThat(solution.notes()).anyMatch(note -> note.contains("is zero but for the rounding"));
        assertThat(solution.resistance()[0][0]).isBetween(0.0, 1e-20 * solution.inductance()[0][0]);
    }

    @Test
    void aSmallCurrentNeedsItsWayBackBesideGreatOnes() {
        Device device = Device.box(0, 0, 0, 6);
        MagneticProblem.Builder builder = device.problem(p -> between(0, p[2], 6) || p[0] % 6 == 0 || p[1] % 6 == 0)
                .coil(device.region("go", p -> p[0] < 1), 1e7)
                .coil(device.region("back", p -> p[0] > 5), -1e7)
                .coil(device.region("small", p -> between(2, p[0], 3)), 1);

        assertThatThrownBy(() -> MagneticSolver.of(builder.build())).hasMessageContaining("no way back");
    }
}
