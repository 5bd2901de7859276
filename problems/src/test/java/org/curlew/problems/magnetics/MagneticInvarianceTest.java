package org.curlew.problems.magnetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.problems.magnetics.Device.between;
import static org.curlew.problems.magnetics.Device.frame;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.ConductorEnds;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A device gives the same results when its mesh is renumbered, moved, turned, or cut by planes of symmetry. */
class MagneticInvarianceTest {
    private static final Predicate<double[]> CORE = p -> Vectors.maxNorm(p) < 1;

    enum Source {
        COILS,
        MAGNET_AND_COIL,
        APPLIED_FIELD,
        ENDLESS_BARS
    }

    /** Each is symmetric in all three planes of the axes. */
    private static MagneticProblem.Builder problem(Source source, Device device, Predicate<double[]> natural) {
        double[] up = device.vector(0, 0, 1);
        MeshGroup inner = device.region("inner", frame(2, 1, -1, 1));
        MagneticProblem.Builder builder =
                device.problem(natural).relativePermeability(device.material(p -> CORE.test(p) ? 50 : 1));
        Coefficient rings =
                device.material(p -> frame(2, 2, 2, 3).or(frame(2, 2, -3, -2)).test(p) ? 1e5 : 0);
        return switch (source) {
            case COILS ->
                builder.coil(inner, 3)
                        .coil(device.region("outer", frame(2, 3, 1, 2).or(frame(2, 3, -2, -1))), -1)
                        .conductivity(rings)
                        .frequency(1);
            case MAGNET_AND_COIL ->
                builder.coil(inner, 1e6)
                        .coilDirection(inner, up[0], up[1], up[2])
                        .remanence(device.region("magnet", frame(2, 2, -2, 2)), up[0], up[1], up[2]);
            case APPLIED_FIELD -> builder.conductivity(rings).frequency(1).appliedField(up[0], up[1], up[2]);
            case ENDLESS_BARS ->
                builder.conductivity(device.material(
                                p -> between(2, Math.abs(p[0]), 4) && Math.abs(p[2]) < 2 ? 1e5 : 0))
                        .conductorEnds(ConductorEnds.APART)
                        .frequency(1)
                        .appliedField(up[0], up[1], up[2]);
        };
    }

    /** Those of the whole device. */
    private static double[] results(Source source, Device device, Predicate<double[]> natural, int copies) {
        MagneticProblem.Builder problem = problem(source, device, natural);
        MagneticSolution solution = Device.solved(problem);
        MagneticFields fields = solution.fields();
        // The axes choose one sign for all coils, and the problem tells it.
        double sign = source == Source.COILS
                ? Vectors.dot(problem.build().coils().get(0).directions().get(0).direction(), device.vector(0, 0, 1))
                : 1;
        double[] b = fields.fluxDensity(device.region("probe", p -> CORE.test(p) && p[0] > 0 && p[1] > 0 && p[2] > 0))
                .real();
        return Stream.of(
                        DoubleStream.of(copies * fields.energy(), copies * fields.jouleLoss()),
                        DoubleStream.of(sign * Vectors.dot(b, device.vector(0, 0, 1))),
                        DoubleStream.of(sign * Vectors.dot(b, device.vector(0, 1, 1))),
                        Stream.of(solution.inductance(), solution.resistance())
                                .flatMap(Arrays::stream)
                                .flatMapToDouble(Arrays::stream)
                                .map(value -> copies * value))
                .flatMapToDouble(values -> values)
                .toArray();
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void resultsStay(Source source) {
        double[] whole = results(source, Device.box(-5, -5, -5, 5), p -> false, 1);

        for (int seed = 0; seed < 6; seed++) {
            int cuts = seed % 3;
            Device part =
                    Device.box(cuts > 1 ? 0 : -5, cuts > 0 ? 0 : -5, -5, 5).scrambled(seed);
            assertAlike(results(source, part, p -> false, 1 << cuts), whole);
        }
        // The field crosses this plane, so it is no wall. It would halve the section of a coil, and so its
        // ampere-turns.
        if (source == Source.APPLIED_FIELD || source == Source.ENDLESS_BARS) {
            assertAlike(results(source, Device.box(0, 0, 0, 5).scrambled(7), p -> p[2] == 0, 8), whole);
        }
    }

    private static void assertAlike(double[] found, double[] expected) {
        assertThat(found).hasSameSizeAs(expected);
        for (int k = 0; k < found.length; k++) {
            assertThat(found[k]).as("result %d", k).isCloseTo(expected[k], within(1e-5 * Math.abs(expected[k])));
        }
    }
}
