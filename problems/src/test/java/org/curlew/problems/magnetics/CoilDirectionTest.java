package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.problems.magnetics.Device.between;
import static org.curlew.problems.magnetics.Device.frame;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.curlew.fem.CoilDirection;
import org.curlew.fem.MagneticProblem;
import org.curlew.hcurl.PeriodicMeshes;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoilDirectionTest {
    private static final Device BOX = Device.box(-6, -6, -6, 6);

    private static Predicate<double[]> at(int x, int y, Predicate<double[]> shape) {
        return p -> shape.test(new double[] {p[0] - x, p[1] - y, p[2]});
    }

    private static Predicate<double[]> wire(int x) {
        return p -> between(x, p[0], x + 1) && between(0, p[1], 1);
    }

    /** The integral of J . f over all coils, for a field in the drawing. */
    private static double along(
            Device device, MagneticProblem problem, Predicate<double[]> where, UnaryOperator<double[]> f) {
        double[] j = problem.coilCurrents().real();
        return Arrays.stream(device.region("part", where).members())
                .mapToDouble(cell -> Vectors.dot(
                        Arrays.copyOfRange(j, 3 * cell, 3 * cell + 3),
                        device.vector(f.apply(device.drawing().centroid(cell)))))
                .sum();
    }

    private static double roundZ(Device device, MagneticProblem problem, Predicate<double[]> where) {
        return along(device, problem, where, p -> new double[] {-p[1], p[0], 0});
    }

    /** The ways from end to end of these two quarters have different largest components. */
    @Test
    void oblongQuartersOfCoaxialWindingsRunTheSameWay() {
        Predicate<double[]> wide = p -> between(0, Math.max(p[0] - 3, p[1] - 1), 1) && between(-2, p[2], -1);
        Predicate<double[]> tall = p -> between(0, Math.max(p[0] - 1, p[1] - 3), 1) && between(1, p[2], 2);
        Device quarter = Device.box(0, 0, -6, 6);
        for (int seed = 0; seed < 8; seed++) {
            Device device = seed == 0 ? quarter : quarter.scrambled(seed);
            MagneticProblem.Builder builder =
                    device.problem().coil(device.region("a", wide), 1).coil(device.region("b", tall), 1);

            assertThat(Device.solved(builder).inductance()[0][1]).isPositive();
            assertThat(builder.build().coils()).allSatisfy(coil -> {
                double[] axis = coil.directions().get(0).direction();
                assertThat(Math.abs(Vectors.dot(axis, device.vector(0, 0, 1)))).isCloseTo(1, within(1e-9));
                assertThat(Arrays.stream(axis).max().orElseThrow()).isGreaterThan(0.96 * Vectors.maxNorm(axis));
            });
        }
    }

    /** A straight piece tells its way round only by the sides that it crosses. */
    @ParameterizedTest
    @CsvSource({"0.05, true", "0.05, false", "1.5, true", "1.5, false", "3.141592653589793, true", "4.7, false"})
    void aSectorRunsAsTheWholeRing(double angle, boolean periodic) {
        Mesh grid = PeriodicMeshes.cube(CellType.HEXAHEDRON, 6, 1);
        for (int start = 0; start < 6; start++) {
            double from = start;
            Device device = Device.of((periodic ? grid : grid.withSeams(List.of()))
                    .shuffled(start)
                    .moved(p -> new double[] {
                        (1 + 6 * p[0]) * Math.cos(from + angle * p[1]),
                        (1 + 6 * p[0]) * Math.sin(from + angle * p[1]),
                        6 * p[2]
                    }));
            MeshGroup ring =
                    device.region("ring", p -> between(2, p[2], 3) && between(2.8, Math.hypot(p[0], p[1]), 4.9));
            MagneticProblem problem = device.problem().coil(ring, 1).build();

            assertThat(roundZ(device, problem, p -> true)).isPositive();
            CoilDirection told = problem.coils().get(0).directions().get(0);
            assertThat(told.direction()).containsExactly(new double[] {0, 0, 1}, within(1e-9));
            assertThat(told.centre()).containsExactly(new double[] {0, 0, 2.5}, within(1e-6));
        }
    }

    @Test
    void aLoopThatAPeriodicSideSplitsRunsAsAWholeOne() {
        for (int seed = 0; seed < 4; seed++) {
            Device device = Device.of(PeriodicMeshes.cube(CellType.HEXAHEDRON, 8, 0)
                    .shuffled(seed)
                    .moved(p -> new double[] {8 * p[0], 8 * p[1] - 4, 8 * p[2] - 4}));
            Predicate<double[]> half = frame(2, 1, 0, 1);
            MagneticProblem problem = device.problem()
                    .coil(device.region("split", half.or(at(8, 0, half))), 1)
                    .build();

            assertThat(roundZ(device, problem, half)).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void framesRoundAnAxisDriveFluxTheSameWayRound(boolean oneRegion) {
        List<Predicate<double[]>> frames = List.of(
                at(3, 0, frame(1, 1, 0, 1)),
                at(0, 3, frame(0, 1, -1, 0)),
                at(-3, 0, frame(1, 1, -1, 0)),
                at(0, -3, frame(0, 1, 0, 1)));
        for (int seed = 0; seed < 4; seed++) {
            Device device = BOX.scrambled(seed);
            MagneticProblem.Builder builder = device.problem();
            MeshGroup all =
                    device.region("all", frames.stream().reduce(Predicate::or).orElseThrow());
            (oneRegion
                            ? List.of(all)
                            : frames.stream()
                                    .map(one -> device.region("one", one))
                                    .toList())
                    .forEach(region -> builder.coil(region, 1));
            // The flux goes anticlockwise round z if the outer sides carry their current down.
            Function<MagneticProblem, double[]> senses = problem -> frames.stream()
                    .mapToDouble(one ->
                            Math.signum(along(device, problem, one, p -> new double[] {0, 0, -Math.hypot(p[0], p[1])})))
                    .toArray();

            double[] found = senses.apply(builder.build());
            assertThat(found).containsOnly(found[0]).doesNotContain(0);
            if (oneRegion) {
                double[] up = device.vector(0, 0, 1);
                assertThat(senses.apply(
                                builder.coilDirection(all, up[0], up[1], up[2]).build()))
                        .containsOnly(1);
            }
        }
    }

    /** Also along a diagonal, where the largest component is a matter of rounding. */
    @Test
    void parallelWiresAndWindingsOnDifferentLegsRunAlike() {
        for (int seed = 0; seed < 5; seed++) {
            Device device =
                    seed == 0 ? BOX.placed(new double[] {Math.PI / 4, 0, 0}, new double[3]) : BOX.scrambled(seed);
            for (List<Predicate<double[]>> pair : List.of(
                    List.of(wire(-3), wire(2)), List.of(at(-3, 0, frame(2, 1, 0, 1)), at(3, 0, frame(2, 1, -2, 2))))) {
                MagneticProblem problem = device.problem()
                        .coil(device.region("a", pair.get(0)), 1)
                        .coil(device.region("b", pair.get(1)), 1)
                        .build();
                UnaryOperator<double[]> screw = p -> new double[] {-p[1], p[0], 1};

                assertThat(along(device, problem, pair.get(0), screw) * along(device, problem, pair.get(1), screw))
                        .isPositive();
            }
        }
    }

    @Test
    void piecesThatMayGoAndReturnAreRefusedUntilEachHasADirection() {
        Device device = BOX.scrambled(1);
        MeshGroup legs = device.region("legs", at(-3, 0, frame(2, 1, 0, 1)).or(at(3, 0, frame(2, 1, 0, 1))));
        MeshGroup wires = device.region("wires", wire(-3).or(wire(2)));
        double[] up = device.vector(0, 0, 1);
        double[] across = device.vector(1, 0, 0);

        for (MeshGroup coil : List.of(legs, wires)) {
            assertThatThrownBy(device.problem().coil(coil, 1)::build)
                    .hasMessageContainingAll("2 pieces", "--coil-direction");
        }
        assertThatThrownBy(device.problem().coil(wires, 1).coilDirection(wires, across[0], across[1], across[2])::build)
                .hasMessageContaining("no direction that is given");
        MagneticProblem.Builder builder = device.problem()
                .coil(wires, 1)
                .coilDirectionAt(wires, device.point(2.5, 0.5, 0), -up[0], -up[1], -up[2]);
        assertThatThrownBy(builder::build).hasMessageContaining("no direction that is given");

        MagneticProblem problem =
                builder.coilDirection(wires, up[0], up[1], up[2]).build();
        assertThat(along(device, problem, wire(-3), p -> new double[] {0, 0, 1}))
                .isCloseTo(12, within(1e-9));
        assertThat(along(device, problem, wire(2), p -> new double[] {0, 0, 1})).isCloseTo(-12, within(1e-9));
    }

    @Test
    void sourcesThatOnlyTheAxesRelateMustLieAlongThem() {
        Function<Device, MagneticProblem.Builder> crossed = device -> device.problem()
                .coil(device.region("x", frame(0, 1, -1, 1)), 1)
                .coil(device.region("z", frame(2, 3, -1, 1)), 1);
        Device askew = BOX.placed(new double[] {0, 0.7, 0}, new double[3]);

        assertThat(crossed.apply(BOX).build().choices())
                .containsExactly(
                        "a positive current in the coil 'x' drives flux along (1, 0, 0) through (0, 0, 0) m",
                        "a positive current in the coil 'z' drives flux along (0, 0, 1) through (0, 0, 0) m");
        assertThatThrownBy(crossed.apply(askew)::build).hasMessageContaining("askew");
        assertThatThrownBy(askew.problem()
                        .coil(askew.region("z", frame(2, 3, -1, 1)), 1)
                        .appliedField(1, 0, 0)::build)
                .hasMessageContaining("askew");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aHollowRingIsWoundTheWayThatIsGiven(long seed) {
        Device box = Device.box(-6, -6, -6, 6).scrambled(seed);
        ToDoubleFunction<double[]> reach = p -> Math.max(Math.abs(p[0]), Math.abs(p[1]));
        Predicate<double[]> inside = p -> Device.between(3, reach.applyAsDouble(p), 4) && Math.abs(p[2]) < 1;
        MeshGroup coil = box.region(
                "coil", p -> Device.between(2, reach.applyAsDouble(p), 5) && Math.abs(p[2]) < 2 && !inside.test(p));
        Function<double[], double[]> fieldInside = drawn -> {
            double[] way = box.vector(drawn);
            return Device.solved(box.problem()
                            .coil(coil, 1)
                            .coilDirectionAt(coil, box.point(2.5, 0, 0), way[0], way[1], way[2]))
                    .fields()
                    .fluxDensity(box.region("side", p -> inside.test(p) && p[0] > 3 && Math.abs(p[1]) < 1))
                    .real();
        };
        // By Ampere's law, along a loop of 28 m.
        double wound = MagneticProblem.MU_0 / 28;

        assertThat(Vectors.dot(fieldInside.apply(new double[] {0, 0, 1}), box.vector(0, 1, 0)))
                .isCloseTo(wound, withinPercentage(15));
        assertThat(Vectors.dot(fieldInside.apply(new double[] {0, 0, -1}), box.vector(0, 1, 0)))
                .isCloseTo(-wound, withinPercentage(15));
        assertThat(Vectors.dot(fieldInside.apply(new double[] {0, 1, 0}), box.vector(0, 1, 0)))
                .isCloseTo(0, within(wound / 100));
        assertThatThrownBy(box.problem().coil(coil, 1)::build).hasMessageContainingAll("2 loops", "--coil-direction");
    }
}
