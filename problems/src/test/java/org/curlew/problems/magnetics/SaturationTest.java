package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.fem.MagneticProblem.MU_0;
import static org.curlew.problems.magnetics.Device.between;
import static org.curlew.problems.magnetics.Device.radius;
import static org.curlew.problems.magnetics.Device.solved;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.curlew.fem.BhCurve;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaturationTest {
    static final BhCurve STEEL = BhCurve.of(
            new double[] {0.1, 0.5, 1, 1.4, 1.6, 1.8, 2, 2.1},
            new double[] {60, 120, 250, 900, 3500, 11_000, 30_000, 80_000});

    private static final Device CABLE = Device.tube(24, Device.radii(4, 1e-4, 0.05, 0.1, 0.11, 0.2));
    private static final MeshGroup CORE = CABLE.region("core", p -> between(0.1, radius(p), 0.11));
    private static final Device BOX = Device.box(-4, -4, -4, 4);

    /** Round a wire, H is known whatever the material. */
    @ParameterizedTest
    @ValueSource(doubles = {10, 300, 5000, 1e6})
    void newtonConvergesFromZeroToAmperesLaw(double amperes) {
        MagneticSolution solution = solved(CABLE.problem(p -> radius(p) < 2e-4)
                .bhCurve(CORE, STEEL)
                .coil(CABLE.region("wire", p -> radius(p) < 0.05), amperes));

        int cell = CORE.member(30);
        double b =
                Vectors.norm(Arrays.copyOfRange(solution.fields().fluxDensity().real(), 3 * cell, 3 * cell + 3));
        assertThat(STEEL.fieldStrength(b))
                .isCloseTo(amperes / (2 * Math.PI * radius(CABLE.mesh().centroid(cell))), withinPercentage(1.5));
        assertThat(solution.newton().orElseThrow().iterations()).isLessThan(15);
        assertThat(solution.notes()).noneMatch(note -> note.contains("passes 2 T"));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theInductancesAreTheFluxsRatioAndItsDerivative(int order) {
        MagneticProblem problem = MagneticProblem.builder(
                        EdgeSpace.dirichlet(BOX.mesh()).atOrder(order))
                .bhCurve(BOX.region("core", p -> radius(p) < 1 && Math.abs(p[2]) < 3), STEEL)
                .coil(BOX.region("one", Device.frame(2, 1, 0, 1)), 2e6)
                .coil(BOX.region("other", Device.frame(2, 2, -2, -1)), 1e6)
                .build();
        MagneticSolver solver = MagneticSolver.of(problem);
        MagneticSolution at = solver.solve();
        double step = 200;

        List<MagneticSolution> beside = Stream.of(-step, step)
                .map(change -> solver.update(problem.withCurrents(ComplexVector.of(new double[] {2e6 + change, 1e6})))
                        .solve(Stopping.standard(), at, (k, residual) -> true))
                .toList();

        for (int k = 0; k < 2; k++) {
            assertThat(at.fluxLinkage().real()[k])
                    .isCloseTo(
                            Vectors.dot(at.inductance()[k], problem.currents().real()), withinPercentage(1e-4));
            assertThat((beside.get(1).fluxLinkage().real()[k]
                                    - beside.get(0).fluxLinkage().real()[k])
                            / (2 * step))
                    .isCloseTo(at.differentialInductance()[k][0], withinPercentage(0.1));
        }
        assertThat(at.differentialInductance()[0][0]).isLessThan(0.9 * at.inductance()[0][0]);
        assertThat((beside.get(1).fields().coEnergy() - beside.get(0).fields().coEnergy()) / (2 * step))
                .isCloseTo(at.fluxLinkage().real()[0], withinPercentage(1e-3));
        assertThat(beside.get(0).newton().orElseThrow().iterations()).isLessThanOrEqualTo(3);
    }

    @Test
    void aStraightCurveIsAConstantPermeabilityAlsoInAnAppliedField() {
        MeshGroup iron = BOX.region("iron", p -> radius(p) < 2 && Math.abs(p[2]) < 2);

        MagneticSolution curved = solved(BOX.problem()
                .appliedField(0, 0.1, 0.2)
                .bhCurve(iron, BhCurve.of(new double[] {1, 2, 3}, new double[] {
                    1 / (50 * MU_0), 2 / (50 * MU_0), 3 / (50 * MU_0)
                })));
        MagneticSolution constant = solved(BOX.problem()
                .appliedField(0, 0.1, 0.2)
                .relativePermeability((mesh, cell) -> iron.contains(cell) ? 50 : 1));

        assertThat(curved.fields().fluxDensity().real())
                .containsExactly(constant.fields().fluxDensity().real(), within(1e-6));
        assertThat(curved.fields().energy()).isCloseTo(constant.fields().energy(), withinPercentage(1e-5));
    }

    @Test
    void aLinearRunSaysWhereItPassesTwoTeslas() {
        DoubleFunction<List<String>> notes = amperes -> solved(CABLE.problem(p -> radius(p) < 2e-4)
                        .relativePermeability((mesh, cell) -> CORE.contains(cell) ? 1000 : 1)
                        .coil(CABLE.region("wire", p -> radius(p) < 0.05), amperes))
                .notes();

        assertThat(notes.apply(950)).noneMatch(note -> note.contains("passes 2 T"));
        assertThat(notes.apply(1100)).anyMatch(note -> note.contains("passes 2 T") && note.contains("B-H curve"));
    }

    @Test
    void aCurveIsRefusedAtAFrequencyAndInAMagnet() {
        assertThatThrownBy(CABLE.problem().bhCurve(CORE, STEEL).frequency(50)::build)
                .hasMessageContaining("static");
        assertThatThrownBy(CABLE.problem().bhCurve(CORE, STEEL).remanence(CORE, 0, 0, 1)::build)
                .hasMessageContaining("linear");
    }
}
