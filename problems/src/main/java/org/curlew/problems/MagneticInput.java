package org.curlew.problems;

import static org.curlew.problems.MeshOption.COIL;
import static org.curlew.problems.MeshOption.COIL_DIRECTION;
import static org.curlew.problems.MeshOption.MU_R;
import static org.curlew.problems.MeshOption.REMANENCE;
import static org.curlew.problems.MeshOption.SIGMA;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.curlew.fem.BhCurve;
import org.curlew.fem.Coefficient;
import org.curlew.fem.ConductorEnds;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.MagneticProblem;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/** Reads the settings of a magnetic problem against a mesh. */
final class MagneticInput {
    private final RegionValues permeability;
    private final RegionValues conductivity;
    private final RegionValues coils;
    private final RegionValues solids;
    private final Map<String, BhCurve> curves = new LinkedHashMap<>();
    private final List<RegionValues> directions;
    private final RegionValues remanence;
    private final double frequency;
    private final double[] applied;
    private final MeshSettings settings;

    MagneticInput(MeshSettings settings, Mesh mesh) {
        this.settings = settings;
        if (MeshOption.UNITLESS.stream().anyMatch(settings::has)) {
            throw new InputException(
                    "--mu, --beta, --source and --boundary-value have no units, and do not go with the magnetic options; use --mu-r, --sigma, --coil and --applied-field");
        }
        permeability = new RegionValues(MU_R, settings.all(MU_R), mesh, TypedMaterials::permeability);
        conductivity = new RegionValues(SIGMA, settings.all(SIGMA), mesh, TypedMaterials::notNegative);
        coils = new RegionValues(COIL, settings.all(COIL), mesh, TypedNumbers::oneComplex);
        solids = new RegionValues(MeshOption.SOLID, settings.all(MeshOption.SOLID), mesh, TypedNumbers::oneComplex);
        settings.all(MeshOption.BH).forEach(text -> readCurve(text, mesh));
        if (!settings.forMagnetics() && permeability.anyMatch(value -> value.length == 2)) {
            throw new InputException("only curlew magnetics takes a complex --mu-r");
        }
        // Each by itself, since a coil may have one for each piece.
        directions = settings.all(COIL_DIRECTION).stream()
                .map(text -> new RegionValues(COIL_DIRECTION, List.of(text), mesh, MagneticInput::directionAndPoint))
                .toList();
        remanence = new RegionValues(REMANENCE, settings.all(REMANENCE), mesh, text -> TypedNumbers.exactly(3, text));
        frequency = numbers(MeshOption.FREQUENCY, 1).orElse(new double[1])[0];
        applied = numbers(MeshOption.APPLIED_FIELD, 3).orElse(new double[3]);
        if (settings.has(SIGMA) && !settings.has(MeshOption.FREQUENCY, MeshOption.SOLID)) {
            throw new InputException("--sigma has no effect on a static field; give --frequency HZ, or leave it out");
        }
    }

    private void readCurve(String text, Mesh mesh) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || parts[1].isBlank() || curves.containsKey(parts[0])) {
            throw new InputException("--bh " + text + ": write REGION=FILE, once for each region");
        }
        MeshGroup region = Problems.region(mesh, "--bh", parts[0]);
        if (Arrays.stream(region.members()).anyMatch(permeability::isNamedIn)) {
            throw new InputException("'" + region.name() + "' has both --bh and --mu-r; give one");
        }
        curves.put(parts[0], BhCurve.read(Path.of(parts[1])));
    }

    private Optional<double[]> numbers(MeshOption option, int count) {
        return settings.last(option).map(text -> TypedNumbers.ofOption(option.toString(), count, text));
    }

    MagneticProblem assemble(EdgeSpace space, IntUnaryOperator baseCell, Consumer<String> notes) {
        MagneticProblem.Builder builder = MagneticProblem.builder(space)
                .relativePermeability(
                        permeability.coefficient(
                                value -> value.length == 2 ? Coefficient.constant(value[0]) : TypedMaterials.of(value),
                                baseCell,
                                Coefficient.constant(1)),
                        permeability.coefficient(
                                value -> Coefficient.constant(value.length == 2 ? value[1] : 0),
                                baseCell,
                                Coefficient.constant(0)))
                .conductivity(conductivity.coefficient(TypedMaterials::of, baseCell, Coefficient.constant(0)))
                .frequency(frequency)
                .appliedField(applied[0], applied[1], applied[2]);
        coils.forEachRegion(space.mesh(), (region, value) -> builder.coil(region, value[0], value[1]));
        solids.forEachRegion(space.mesh(), (region, value) -> builder.solid(region, value[0], value[1]));
        curves.forEach((name, curve) -> builder.bhCurve(Problems.region(space.mesh(), "--bh", name), curve));
        directions.forEach(one -> one.forEachRegion(space.mesh(), (region, d) -> {
            if (d.length == 3) {
                builder.coilDirection(region, d[0], d[1], d[2]);
            } else {
                builder.coilDirectionAt(region, inMetres(Arrays.copyOfRange(d, 3, 6)), d[0], d[1], d[2]);
            }
        }));
        Optional<ConductorEnds> ends = settings.last(MeshOption.CONDUCTORS).map(ConductorEnds::valueOf);
        ends.ifPresent(builder::conductorEnds);
        numbers(MeshOption.GROUND, 3)
                .map(this::inMetres)
                .ifPresent(point -> builder.ground(point[0], point[1], point[2]));
        remanence.forEachRegion(space.mesh(), (region, b) -> builder.remanence(region, b[0], b[1], b[2]));
        if (frequency == 0 && settings.has(SIGMA) && !settings.has(MeshOption.SOLID)) {
            notes.accept("the problem is static, so --sigma has no effect; give --frequency HZ");
        }
        MagneticProblem problem = builder.build();
        problem.notes().forEach(notes);
        if (ends.orElse(ConductorEnds.GROUNDED) != ConductorEnds.GROUNDED
                && problem.conductorEnds().isEmpty()) {
            throw new InputException(
                    "--conductors has no effect, since no conductor at a frequency runs between parallel walls or through"
                            + " periodic sides; leave it out");
        }
        // The report of magnetics has its own place for the choices.
        if (!settings.forMagnetics()) {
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
        return settings.has(COIL, MeshOption.SOLID, REMANENCE, MeshOption.APPLIED_FIELD);
    }
}
