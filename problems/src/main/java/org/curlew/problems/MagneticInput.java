package org.curlew.problems;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.ConductorEnds;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticProblem;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;

/** Reads the settings of a magnetic problem against a mesh. */
final class MagneticInput {
    private final RegionValues permeability;
    private final RegionValues conductivity;
    private final RegionValues coils;
    private final List<RegionValues> directions;
    private final RegionValues remanence;
    private final double frequency;
    private final double[] applied;
    private final MagneticSettings settings;

    MagneticInput(MeshSettings all, Mesh mesh) {
        settings = all.magnetics();
        if (Stream.of(all.mu(), all.beta(), all.sources(), all.boundaries().values())
                .anyMatch(list -> !list.isEmpty())) {
            throw new InputException(
                    "--mu, --beta, --source and --boundary-value have no units, and do not go with the magnetic options; use --mu-r, --sigma, --coil and --applied-field");
        }
        requireRegions("--coil", settings.coils(), "AMPERE_TURNS");
        requireRegions("--coil-direction", settings.directions(), "DX,DY,DZ");
        requireRegions("--remanence", settings.remanence(), "BX,BY,BZ");
        permeability = new RegionValues("--mu-r", settings.relativePermeability(), mesh, TypedMaterials::positive);
        conductivity = new RegionValues("--sigma", settings.conductivity(), mesh, TypedMaterials::notNegative);
        coils = new RegionValues("--coil", settings.coils(), mesh, text -> TypedNumbers.exactly(1, text));
        // Each by itself, since a coil may have one for each piece.
        directions = settings.directions().stream()
                .map(text ->
                        new RegionValues("--coil-direction", List.of(text), mesh, MagneticInput::directionAndPoint))
                .toList();
        remanence = new RegionValues("--remanence", settings.remanence(), mesh, text -> TypedNumbers.exactly(3, text));
        frequency =
                settings.frequency().isEmpty() ? 0 : TypedNumbers.ofOption("--frequency", 1, settings.frequency())[0];
        applied = settings.appliedField().isEmpty()
                ? new double[3]
                : TypedNumbers.ofOption("--applied-field", 3, settings.appliedField());
    }

    MagneticProblem assemble(EdgeSpace space, IntUnaryOperator baseCell, Consumer<String> notes) {
        MagneticProblem.Builder builder = MagneticProblem.builder(space)
                .relativePermeability(permeability.coefficient(TypedMaterials::of, baseCell, Coefficient.constant(1)))
                .conductivity(conductivity.coefficient(TypedMaterials::of, baseCell, Coefficient.constant(0)))
                .frequency(frequency)
                .appliedField(applied[0], applied[1], applied[2]);
        coils.forEachRegion(space.mesh(), (region, value) -> builder.coil(region, value[0]));
        directions.forEach(one -> one.forEachRegion(space.mesh(), (region, d) -> {
            if (d.length == 3) {
                builder.coilDirection(region, d[0], d[1], d[2]);
            } else {
                builder.coilDirectionAt(region, inMetres(Arrays.copyOfRange(d, 3, 6)), d[0], d[1], d[2]);
            }
        }));
        Optional.ofNullable(settings.ends()).ifPresent(builder::conductorEnds);
        if (!settings.ground().isEmpty()) {
            double[] point = inMetres(TypedNumbers.ofOption("--ground", 3, settings.ground()));
            builder.ground(point[0], point[1], point[2]);
        }
        remanence.forEachRegion(space.mesh(), (region, b) -> builder.remanence(region, b[0], b[1], b[2]));
        if (frequency == 0 && !settings.conductivity().isEmpty()) {
            notes.accept("the problem is static, so --sigma has no effect; give --frequency HZ");
        }
        MagneticProblem problem = builder.build();
        problem.notes().forEach(notes);
        if (settings.ends() != null
                && settings.ends() != ConductorEnds.GROUNDED
                && problem.conductorEnds().isEmpty()) {
            throw new InputException(
                    "--conductors has no effect, since no conductor at a frequency runs between parallel walls or through"
                            + " periodic sides; leave it out");
        }
        // The report of magnetics has its own place for the choices.
        if (!settings.asked()) {
            problem.choices().forEach(notes);
            if (hasSources()
                    && problem.conductorEnds().isPresent()
                    && !problem.conductors().voltages().isEmpty()) {
                throw new InputException(
                        "endless conductors that are apart or joined add their voltages to the unknowns; solve with"
                                + " curlew magnetics, or say --conductors grounded to let a net current return through the walls");
            }
        }
        return problem;
    }

    private double[] inMetres(double[] point) {
        return Arrays.stream(point).map(x -> x * settings.metres()).toArray();
    }

    private static double[] directionAndPoint(String text) {
        return Arrays.stream(text.split("@", 2))
                .flatMapToDouble(vector -> Arrays.stream(TypedNumbers.exactly(3, vector)))
                .toArray();
    }

    boolean hasSources() {
        return !(settings.coils().isEmpty()
                && settings.remanence().isEmpty()
                && settings.appliedField().isEmpty());
    }

    private static void requireRegions(String option, List<String> texts, String value) {
        texts.stream().filter(text -> !text.contains("=")).findFirst().ifPresent(text -> {
            throw new InputException(option + " " + text + ": write REGION=" + value);
        });
    }
}
