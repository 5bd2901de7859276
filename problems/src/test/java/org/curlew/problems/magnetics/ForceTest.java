package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.problems.magnetics.Device.between;
import static org.curlew.problems.magnetics.Device.radius;
import static org.curlew.problems.magnetics.Device.solved;

import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.Force;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForceTest {
    private static final Device BOX = Device.box(-4, -4, -4, 4);
    private static final Predicate<double[]> IRON =
            p -> between(-1, p[0], 2) && between(-1, p[1], 1) && between(1, p[2], 3);
    private static final Predicate<double[]> COIL = Device.frame(2, 2, -1, 0);
    private static final Predicate<double[]> MAGNET =
            p -> between(-1, p[0], 0) && between(-1, p[1], 1) && between(-3, p[2], -2);

    private static MagneticSolution actuator(Mesh mesh, int order) {
        return solved(MagneticProblem.builder(EdgeSpace.dirichlet(mesh).atOrder(order))
                .bhCurve(BOX.region("iron", IRON), SaturationTest.STEEL)
                .remanence(BOX.region("magnet", MAGNET), 0, 0, 1.2)
                .coil(BOX.region("coil", COIL), 8e6));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"iron, 1", "coil, 1", "magnet, 1", "iron, 2"})
    void aForceIsTheDerivativeOfTheCoEnergyAndSoIsATorque(String name, int order) {
        MeshGroup body = BOX.region(
                name, Map.of("iron", IRON, "coil", COIL, "magnet", MAGNET).get(name));
        double[] way = {0.3, -0.5, 0.8};
        double step = 1e-4;
        // A turn about z, which leaves the remanence as it is.
        DoubleFunction<UnaryOperator<double[]>> turn = t -> p ->
                new double[] {p[0] * Math.cos(t) - p[1] * Math.sin(t), p[0] * Math.sin(t) + p[1] * Math.cos(t), p[2]};
        DoubleFunction<UnaryOperator<double[]>> move =
                t -> p -> turn.apply(t).apply(new double[] {p[0] + t * way[0], p[1] + t * way[1], p[2] + t * way[2]});
        DoubleUnaryOperator coEnergy = t -> actuator(
                        BOX.mesh().moved(p -> touches(body, p) ? move.apply(t).apply(p) : p), order)
                .fields()
                .coEnergy();

        Force force = actuator(BOX.mesh(), order).fields().force(body);

        assertThat(force.isCut()).isFalse();
        assertThat(Vectors.dot(force.newtons(), way) + force.torque()[2])
                .isCloseTo(
                        (coEnergy.applyAsDouble(step) - coEnergy.applyAsDouble(-step)) / (2 * step),
                        withinPercentage(1e-2));
    }

    private static boolean touches(MeshGroup body, double[] node) {
        return Arrays.stream(body.members())
                .anyMatch(cell -> Vectors.distance(BOX.mesh().centroid(cell), node) < 0.9);
    }

    @Tag("slow")
    @Test
    void aMagnetOnIronIsHeldAsAcrossANarrowGap() {
        Device fine = Device.of(Device.box(-6, -6, -6, 6).mesh().refined());
        Predicate<double[]> foot = p -> Math.max(Math.abs(p[0]), Math.abs(p[1])) < 3;
        MeshGroup magnet = fine.region("magnet", p -> foot.test(p) && between(0, p[2], 3));
        DoubleFunction<Double> held = gap -> {
            // The layer of cells under the magnet is iron, or else a gap of that width.
            Mesh mesh = gap == 0
                    ? fine.mesh()
                    : fine.mesh().moved(p -> new double[] {p[0], p[1], p[2] == -0.5 ? -gap : p[2]});
            return solved(MagneticProblem.builder(EdgeSpace.dirichlet(mesh))
                            .relativePermeability(fine.material(p -> between(-3, p[2], gap == 0 ? 0 : -0.5)
                                            && Math.max(Math.abs(p[0]), Math.abs(p[1])) < 5
                                    ? 1000
                                    : 1))
                            .remanence(magnet, 0, 0, 1))
                    .fields()
                    .force(magnet)
                    .newtons()[2];
        };

        assertThat(held.apply(0)).isNegative().isCloseTo(held.apply(0.002), withinPercentage(10));
    }

    /** The reference values are Davey's analytic ones. */
    @Tag("slow")
    @Test
    void team30AtRestHasItsLossAndTorque() {
        Device motor = Device.tube(96, Device.radii(6, 1e-5, 0.014, 0.02, 0.03, 0.032, 0.052, 0.057, 0.1, 0.25, 1));
        MagneticProblem.Builder problem = motor.problem(p -> radius(p) < 2e-5)
                .relativePermeability(
                        motor.material(p -> radius(p) < 0.02 || between(0.052, radius(p), 0.057) ? 30 : 1))
                .conductivity(motor.material(p -> radius(p) < 0.02 ? 1.6e6 : radius(p) < 0.03 ? 3.72e7 : 0))
                .frequency(60);
        for (int slot = 0; slot < 6; slot++) {
            double angle = slot * Math.PI / 3;
            problem.coil(
                    motor.region(
                            "c" + slot,
                            p -> between(0.032, radius(p), 0.052)
                                    && Math.cos(Math.atan2(p[1], p[0]) - angle) > Math.cos(Math.PI / 8)),
                    2892.32 * Math.cos(angle),
                    -2892.32 * Math.sin(angle));
        }

        MagneticFields fields = solved(problem).fields();

        double whole = fields.force(motor.region("both", p -> radius(p) < 0.03)).torque()[2];
        assertThat(fields.jouleLoss()).isCloseTo(1455.64, withinPercentage(1));
        assertThat(whole).isCloseTo(3.8259, withinPercentage(1));
        assertThat(fields.force(motor.region("steel", p -> radius(p) < 0.02)).torque()[2]
                        + fields.force(motor.region("aluminium", p -> between(0.02, radius(p), 0.03)))
                                .torque()[2])
                .isCloseTo(whole, withinPercentage(1e-6));
    }

    /** Without permeability the force is bilinear in the remanences; the walls' own push is small. */
    @Tag("slow")
    @Test
    void magnetsThatTouchRepelAsTheyAttractAndHardlyHoldASpacer() {
        Device air = Device.of(Device.box(-5, -5, -5, 5).mesh());
        Predicate<double[]> foot = p -> Math.max(Math.abs(p[0]), Math.abs(p[1])) < 2;
        Predicate<double[]> below = p -> foot.test(p) && between(-3, p[2], 0);
        MeshGroup upper = air.region("upper", p -> foot.test(p) && between(0, p[2], 3));
        MeshGroup lower = air.region("lower", below);
        BiFunction<Double, Double, Double> pull = (remanence, permeability) -> solved(
                        MagneticProblem.builder(EdgeSpace.dirichlet(air.mesh()).atOrder(2))
                                .remanence(upper, 0, 0, 1)
                                .remanence(lower, 0, 0, remanence)
                                .relativePermeability(air.material(p -> below.test(p) ? permeability : 1)))
                .fields()
                .force(lower)
                .newtons()[2];

        double attraction = pull.apply(1.0, 1.0);

        assertThat(-pull.apply(-1.0, 1.0)).isPositive().isCloseTo(attraction, withinPercentage(10));
        assertThat(pull.apply(0.0, 1.002)).isCloseTo(0, within(0.02 * attraction));
    }
}
