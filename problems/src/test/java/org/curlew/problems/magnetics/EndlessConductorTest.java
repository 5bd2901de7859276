package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.fem.MagneticProblem.MU_0;
import static org.curlew.problems.magnetics.Device.between;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.fem.ConductorEnds;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.hcurl.PeriodicMeshes;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Seam;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plates across x that go on for ever along z, in a field along y, at an angular frequency of 1. The sides across y are natural. */
class EndlessConductorTest {
    private static final Predicate<double[]> SIDES = p -> p[1] == 0 || p[1] == 1;
    private static final Predicate<double[]> LEFT = p -> between(0.25, p[0], 0.375);
    private static final Predicate<double[]> RIGHT = p -> between(0.5, p[0], 0.75);

    private static Device plates(boolean periodic, int cells) {
        Mesh grid = Grids.box(CellType.HEXAHEDRON, cells, 2, 3);
        int[] images = IntStream.range(0, grid.nodeCount())
                .map(node -> grid.coordinate(node, 2) == 0 ? node + 9 * (cells + 1) : -1)
                .toArray();
        return Device.of(periodic ? grid.withSeams(List.of(new Seam("z", images))) : grid)
                .scrambled(3);
    }

    private static MagneticProblem.Builder conducting(
            Device device, Predicate<double[]> natural, ToDoubleFunction<double[]> sigma) {
        return device.problem(natural).conductivity(device.material(sigma)).frequency(1 / (2 * Math.PI));
    }

    private static MagneticProblem.Builder inField(Device device, ToDoubleFunction<double[]> sigma) {
        double[] b = device.vector(0, 1, 0);
        return conducting(device, SIDES, sigma).appliedField(b[0], b[1], b[2]);
    }

    private static MagneticProblem.Builder withSheet(
            Device device, MagneticProblem.Builder builder, double from, double current) {
        MeshGroup sheet = device.region("sheet", p -> between(from, p[0], from + 0.1));
        double[] up = device.vector(0, 0, 1);
        return builder.coil(sheet, current).coilDirection(sheet, up[0], up[1], up[2]);
    }

    /** Too weak to shield, they carry E = x - c. Apart, c is each one's middle; joined, it is their common centre. */
    @ParameterizedTest
    @CsvSource({"false, 10", "true, 10", "false, 1e-9", "true, 1e-9"})
    void twoAreRefusedUntilTheyAreApartOrJoined(boolean periodic, double sigma) {
        MagneticProblem.Builder two =
                inField(plates(periodic, 8), p -> LEFT.or(RIGHT).test(p) ? sigma : 0);
        double apart = sigma / 24 * (Math.pow(0.125, 3) + Math.pow(0.25, 3));
        double circulating = sigma / 2 * (0.125 * 0.25 / 0.375) * Math.pow(0.625 - 0.3125, 2);

        assertThatThrownBy(two::build).hasMessageContainingAll("2 conductors", "--conductors apart");
        assertThat(Device.solved(two.conductorEnds(ConductorEnds.APART))
                        .fields()
                        .jouleLoss())
                .isCloseTo(apart, withinPercentage(1e-3));
        assertThat(Device.solved(two.conductorEnds(ConductorEnds.JOINED))
                        .fields()
                        .jouleLoss())
                .isCloseTo(apart + circulating, withinPercentage(1e-3));
    }

    /** Joined to its image in the wall x = 0, it carries E = x. */
    @Test
    void oneThatIsJoinedToItsMirrorImageIsGroundedAtThePlaneOfSymmetry() {
        Device device = plates(false, 8);
        MagneticProblem.Builder half = inField(device, p -> RIGHT.test(p) ? 10 : 0);
        double[] onPlane = device.point(0, 0.3, 0.9);

        assertThatThrownBy(half.conductorEnds(ConductorEnds.JOINED)::build).hasMessageContaining("its image");
        half.conductorEnds(ConductorEnds.GROUNDED).ground(onPlane[0], onPlane[1], onPlane[2]);
        assertThat(Device.solved(half).fields().jouleLoss())
                .isCloseTo(10.0 / 6 * (Math.pow(0.75, 3) - Math.pow(0.5, 3)), withinPercentage(1e-3));
    }

    /** Without a net current H is the same on both sides, and the loss is that of a lamination, here of 2 skin depths. */
    private static void assertLamination(
            Device device, MagneticFields fields, Predicate<double[]> plate, double width, double sigma) {
        double[] h = DoubleStream.of(0.2, 0.45, 0.8)
                .mapToObj(x -> fields.fluxDensity(device.region("air", p -> Math.abs(p[0] - x) < 0.02)))
                .mapToDouble(b -> Vectors.norm(b.stacked()) / MU_0)
                .toArray();
        double depth = Math.sqrt(2 / (MU_0 * sigma));
        double ratio = width / depth;

        assertThat(h).containsExactly(new double[] {h[0], h[0], h[0]}, within(1e-6 * h[0]));
        assertThat(fields.jouleLoss(device.region("plate", plate)))
                .isCloseTo(
                        h[0]
                                * h[0]
                                / (sigma * depth)
                                * (Math.sinh(ratio) - Math.sin(ratio))
                                / (Math.cosh(ratio) + Math.cos(ratio)),
                        withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoneOneThatShieldsOffCentreHasNoNetCurrent(boolean periodic) {
        Device device = plates(periodic, 64);
        MagneticProblem.Builder lone = inField(device, p -> RIGHT.test(p) ? 1e8 : 0);

        assertThat(lone.build().conductorEnds()).contains(ConductorEnds.APART);
        assertLamination(device, Device.solved(lone).fields(), RIGHT, 0.25, 1e8);
    }

    /** With no wall to close the circuit, one voltage follows from the other. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "false, false, 1e8",
        "true, false, 1e8",
        "false, true, 1e8",
        "true, true, 1e8",
        "true, true, 1e-6",
        "true, true, 0.5"
    })
    void coilsDriveNoNetCurrentInThoseThatAreApart(boolean periodic, boolean open, double sigma) {
        Device device = plates(periodic, 64);
        MagneticProblem.Builder builder = conducting(
                device,
                SIDES.or(p -> open && (p[0] == 0 || p[0] == 1)),
                p -> RIGHT.test(p) ? 1e8 : LEFT.test(p) ? sigma : 0);
        withSheet(device, builder, 0.05, 1).conductorEnds(ConductorEnds.APART);
        // The sides are natural, so only the walls across x can join the ends.
        if (open) {
            assertThatThrownBy(() -> MagneticSolver.of(builder.build())).hasMessageContaining("no way back");
        }
        MagneticFields fields =
                Device.solved(withSheet(device, builder, 0.85, -1)).fields();

        assertLamination(device, fields, RIGHT, 0.25, 1e8);
        double b = Vectors.norm(fields.fluxDensity(device.region("air", p -> between(0.4, p[0], 0.5)))
                .stacked());
        if (sigma < 1) {
            assertThat(fields.jouleLoss(device.region("weak", LEFT)))
                    .isCloseTo(sigma * b * b * Math.pow(0.125, 3) / 24, withinPercentage(1e-2));
        }
    }

    @Test
    void oneCarriesACoilsCurrentBackOnlyIfItIsGrounded() {
        Device device = plates(false, 8);
        MagneticProblem.Builder builder = withSheet(
                device, conducting(device, SIDES.or(p -> p[0] == 0 || p[0] == 1), p -> RIGHT.test(p) ? 100 : 0), 0, 1);

        assertThatThrownBy(builder::build).hasMessageContaining("--conductors grounded");
        assertThat(Device.solved(builder.conductorEnds(ConductorEnds.GROUNDED)).resistance()[0][0])
                .isCloseTo(1 / (100 * 0.25), withinPercentage(1e-3));
    }

    /** Its images across anti-periodic sides are other conductors, and joined to them it carries a net current. */
    @Test
    void aLoneBarBetweenAntiperiodicSidesIsOneOfMany() {
        Mesh mesh = PeriodicMeshes.cube(CellType.HEXAHEDRON, 6, 0);
        Device device = Device.of(mesh);
        Function<Integer, Predicate<double[]>> bar = k -> p -> between(k, 6 * p[0], k + 1) && between(2, 6 * p[1], 3);
        MagneticProblem.Builder builder = MagneticProblem.builder(
                        EdgeSpace.periodic(mesh, List.of(mesh.boundary()), seam -> true))
                .conductivity(device.material(p -> bar.apply(3).test(p) ? 1 : 0))
                .frequency(1)
                .coil(device.region("coil", bar.apply(1)), 1);

        assertThatThrownBy(builder::build).hasMessageContaining("--conductors joined");
        assertThat(Device.solved(builder.conductorEnds(ConductorEnds.JOINED))
                        .fields()
                        .jouleLoss())
                .isGreaterThan(5
                        * Device.solved(builder.conductorEnds(ConductorEnds.APART))
                                .fields()
                                .jouleLoss());
    }
}
