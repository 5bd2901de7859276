package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.fem.MagneticProblem.MU_0;
import static org.curlew.problems.magnetics.Device.between;
import static org.curlew.problems.magnetics.Device.radius;
import static org.curlew.problems.magnetics.Device.solved;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.ConductorEnds;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.arithmetic.Complex;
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

class SolidConductorTest {
    private static final double SIGMA = 5.8e7;
    private static final double WIRE = 5e-3;
    private static final double HOLE = 1e-5;
    private static final Device CABLE =
            Device.tube(48, Device.radii(10, HOLE, 0.6 * WIRE, WIRE, 2 * WIRE, 2.4 * WIRE, 4 * WIRE));
    private static final Device BOX = Device.box(-4, -4, -4, 4);

    private static MagneticProblem.Builder wire() {
        return CABLE.problem(p -> radius(p) < 2 * HOLE)
                .conductivity(CABLE.material(p -> radius(p) < WIRE ? SIGMA : 0))
                .solid(CABLE.region("wire", p -> radius(p) < WIRE), 1, 0);
    }

    /** J_n(z) / (z / 2)^n by its series, for (z / 2)^2 = -i y. */
    private static Complex bessel(int n, double y) {
        Complex term = Complex.ONE;
        double re = 0;
        double im = 0;
        for (int k = 1; k < 60; k++) {
            re += term.re();
            im += term.im();
            term = term.times(new Complex(0, y / (k * (k + n))));
        }
        return new Complex(re, im);
    }

    @Tag("slow")
    @Test
    void aRoundWireHasBesselsImpedanceUpToFiveSkinDepths() {
        MagneticProblem first = wire().frequency(1).build();
        MagneticSolver solver = MagneticSolver.of(first);
        MagneticSolution last = null;
        for (double depths : new double[] {0.01, 1, 2, 3, 5}) {
            double omega = 2 * depths * depths / (WIRE * WIRE * MU_0 * SIGMA);
            Complex inner = bessel(0, depths * depths / 2)
                    .over(bessel(1, depths * depths / 2))
                    .times(1 / (SIGMA * Math.PI * WIRE * WIRE));

            solver = solver.update(first.atFrequency(omega / (2 * Math.PI)));
            last = solver.solve(Stopping.standard(), last, (step, residual) -> true);

            assertThat(last.converged()).isTrue();
            assertThat(last.resistance()[0][0]).isCloseTo(inner.re(), withinPercentage(1));
            assertThat(last.inductance()[0][0])
                    .isCloseTo(inner.im() / omega + MU_0 / (2 * Math.PI) * Math.log(4), withinPercentage(1));
        }
    }

    @Test
    void aDirectCurrentSharesItselfByConductivityWithWhatItTouches() {
        MagneticProblem problem = wire().conductivity(
                        CABLE.material(p -> radius(p) < WIRE ? SIGMA : radius(p) < 2 * WIRE ? SIGMA / 3 : 0))
                .build();

        MagneticSolution solution = MagneticSolver.of(problem).solve();

        assertThat(solution.resistance()[0][0])
                .isCloseTo(1 / (2 * SIGMA * Math.PI * WIRE * WIRE), withinPercentage(0.5));
        assertThat(solution.fields().jouleLoss(CABLE.region("wire", p -> radius(p) < WIRE)))
                .isCloseTo(solution.resistance()[0][0] / 2, withinPercentage(0.1));
        assertThat(problem.notes()).singleElement().asString().contains("shares its current");
    }

    @Tag("slow")
    @Test
    void aGroundedShieldCarriesTheCurrentBackAndOneThatIsApartCannot() {
        Predicate<double[]> shield = p -> between(2 * WIRE, radius(p), 2.4 * WIRE);
        MagneticProblem.Builder coax = CABLE.problem(p -> radius(p) < 2 * HOLE || radius(p) > 3.99 * WIRE)
                .conductivity(CABLE.material(p -> radius(p) < WIRE || shield.test(p) ? SIGMA : 0))
                .frequency(1)
                .solid(CABLE.region("wire", p -> radius(p) < WIRE), 1, 0);

        assertThat(solved(coax.conductorEnds(ConductorEnds.GROUNDED)).resistance()[0][0])
                .isCloseTo((1 + 1 / (2.4 * 2.4 - 4)) / (SIGMA * Math.PI * WIRE * WIRE), withinPercentage(0.5));
        assertThatThrownBy(() -> solved(coax.conductorEnds(ConductorEnds.APART)))
                .hasMessageContaining("no way back");
        // With a current of its own, it is the way back.
        assertThat(solved(coax.solid(CABLE.region("shield", shield), -1, 0))
                        .fields()
                        .jouleLoss())
                .isCloseTo((1 + 1 / (2.4 * 2.4 - 4)) / (2 * SIGMA * Math.PI * WIRE * WIRE), withinPercentage(0.5));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void allLossesAddUpToThePowerThatGoesIn(int order) {
        Predicate<double[]> core = p -> Math.max(Math.abs(p[0]), Math.abs(p[1])) < 1 && Math.abs(p[2]) < 2;
        Predicate<double[]> ring = Device.frame(2, 2, 1, 2);
        Predicate<double[]> plate = p -> radius(p) < 2 && between(-4, p[2], -3) && p[0] > 0;
        double omega = 2 * Math.PI * 50;
        MagneticProblem problem = MagneticProblem.builder(
                        EdgeSpace.dirichlet(BOX.mesh()).atOrder(order))
                .relativePermeability(
                        BOX.material(p -> core.test(p) ? 100 : 1), BOX.material(p -> core.test(p) ? 40 : 0))
                .conductivity(BOX.material(p -> ring.test(p) || plate.test(p) ? 2e4 : 0))
                .frequency(50)
                .solid(BOX.region("ring", ring), 3, 4)
                .coil(BOX.region("coil", Device.frame(2, 2, -2, -1)), -20, 70)
                .build();

        MagneticSolution solution = MagneticSolver.of(problem).solve();

        ComplexVector currents = problem.currents();
        ComplexVector flux = solution.fluxLinkage();
        // Half the real part of U I*, where U = R I + i omega Psi.
        double power = (25 * problem.coils().get(0).directResistance()
                        + omega
                                * (Vectors.dot(flux.real(), currents.imaginary())
                                        - Vectors.dot(flux.imaginary(), currents.real())))
                / 2;
        double byMatrix = IntStream.range(0, 4)
                .mapToDouble(k -> solution.resistance()[k / 2][k % 2]
                        * (currents.real()[k / 2] * currents.real()[k % 2]
                                + currents.imaginary()[k / 2] * currents.imaginary()[k % 2])
                        / 2)
                .sum();
        MagneticFields fields = solution.fields();
        assertThat(fields.coreLoss()).isGreaterThan(power / 1000);
        assertThat(fields.jouleLoss() + fields.coreLoss())
                .isCloseTo(power, withinPercentage(1e-4))
                .isCloseTo(byMatrix, withinPercentage(1e-4));
    }

    @Test
    void aFillingOfComplexPermeabilityMultipliesTheInductance() {
        MagneticProblem.Builder coil =
                BOX.problem().frequency(50).coil(BOX.region("coil", Device.frame(2, 2, -1, 1)), 1);
        double inVacuum = solved(coil).inductance()[0][0];

        MagneticSolution filled =
                solved(coil.relativePermeability(Coefficient.constant(200), Coefficient.constant(30)));

        assertThat(filled.inductance()[0][0]).isCloseTo(200 * inVacuum, withinPercentage(1e-5));
        assertThat(filled.resistance()[0][0]).isCloseTo(2 * Math.PI * 50 * 30 * inVacuum, withinPercentage(1e-5));
    }

    @Test
    void aRingInAnAppliedFieldLinksItsFluxAndKeepsItsNetCurrent() {
        Predicate<double[]> ring = Device.frame(2, 2, 0, 1);
        MagneticProblem problem = BOX.problem()
                .conductivity(BOX.material(p -> ring.test(p) ? 1 : 0))
                .frequency(1)
                .appliedField(0, 0, 1)
                .solid(BOX.region("ring", ring), 0, 0)
                .build();

        MagneticSolution open = MagneticSolver.of(problem).solve();

        // Between the areas inside and outside its turn.
        assertThat(open.fluxLinkage().real()[0]).isBetween(22.0, 26.0);
        double shorted = solved(BOX.problem()
                        .conductivity(BOX.material(p -> ring.test(p) ? 1 : 0))
                        .frequency(1)
                        .appliedField(0, 0, 1))
                .fields()
                .jouleLoss();
        double voltage = 2 * Math.PI * open.fluxLinkage().real()[0];
        assertThat(shorted - open.fields().jouleLoss())
                .isCloseTo(voltage * voltage / (2 * open.resistance()[0][0]), withinPercentage(0.1));
    }

    @Test
    void whatCannotCarryACurrentOfItsOwnIsRefused() {
        MeshGroup ring = BOX.region("ring", Device.frame(2, 2, 0, 1));
        Coefficient copper = BOX.material(p -> Device.frame(2, 2, -4, 2).test(p) ? SIGMA : 0);

        assertThatThrownBy(BOX.problem().solid(ring, 1, 0)::build).hasMessageContaining("needs a conductivity");
        assertThatThrownBy(BOX.problem().conductivity(copper).solid(ring, 1, 0)::build)
                .hasMessageContaining("shorts it");
        assertThatThrownBy(BOX.problem()
                        .conductivity(copper)
                        .solid(ring, 1, 0)
                        .solid(BOX.region("next", Device.frame(2, 2, 1, 2)), 1, 0)::build)
                .hasMessageContaining("touches another");
        assertThatThrownBy(BOX.problem().coil(ring, 1, 1)::build).hasMessageContaining("no phase");
    }
}
