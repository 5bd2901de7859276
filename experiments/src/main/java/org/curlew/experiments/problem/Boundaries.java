package org.curlew.experiments.problem;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.fem.EdgeField;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.VectorFunction;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Seam;

/**
 * What the user says about a mesh's boundary beyond where its walls are, as typed.
 *
 * @param periodic whether to join the periodic sides
 * @param antiperiodic {@code all}, or the numbers of the sides across which the sign changes
 * @param values such as {@code port=1,0,0}, or a bare vector for all other walls
 */
public record Boundaries(boolean periodic, List<String> antiperiodic, List<String> values) {
    static final Boundaries PLAIN = new Boundaries(false, List.of(), List.of());

    boolean joinSeams() {
        return periodic || !antiperiodic.isEmpty();
    }

    EdgeSpace space(Mesh mesh, List<MeshGroup> walls) {
        return joinSeams()
                ? EdgeSpace.periodic(mesh, walls, signChanges(mesh)::contains)
                : EdgeSpace.dirichlet(mesh, walls);
    }

    /** The sides with their numbers. It checks the settings against a mesh. */
    String describe(Mesh mesh) {
        if (mesh.seams().isEmpty()) {
            throw new InputException(
                    "--periodic and --antiperiodic need a Gmsh file whose $Periodic section joins some sides; use Periodic Surface or Periodic Curve in Gmsh");
        }
        List<Seam> changing = signChanges(mesh);
        return IntStream.range(0, mesh.seams().size())
                .mapToObj(k -> "side " + (k + 1) + ", " + mesh.seams().get(k) + ", is "
                        + (changing.contains(mesh.seams().get(k)) ? "anti-periodic" : "periodic"))
                .collect(Collectors.joining("; "));
    }

    /** The field that the values give the walls. */
    EdgeField field(EdgeSpace space, List<MeshGroup> walls, Function<String, double[]> reader) {
        Map<MeshGroup, VectorFunction> fields = new LinkedHashMap<>();
        for (String text : values.stream()
                .sorted(Comparator.comparing(value -> value.contains("=")))
                .toList()) {
            int equals = text.lastIndexOf('=');
            try {
                double[] vector = reader.apply(text.substring(equals + 1));
                for (MeshGroup group : equals < 0
                        ? walls
                        : DirichletGroups.of(space.mesh(), List.of(text.substring(0, equals)), note -> {})) {
                    fields.remove(group);
                    fields.put(group, (cell, point) -> vector);
                }
            } catch (InputException e) {
                throw new InputException(
                        "--boundary-value " + text + ": "
                                + String.valueOf(e.getMessage()).replaceFirst("^--dirichlet .*?: ", ""),
                        e);
            }
        }
        if (fields.isEmpty()) {
            throw new InputException("--boundary-value needs a Dirichlet wall, and there is none");
        }
        return space.boundaryField(fields);
    }

    private List<Seam> signChanges(Mesh mesh) {
        if (antiperiodic.contains("all")) {
            return mesh.seams();
        }
        return antiperiodic.stream()
                .map(word -> {
                    int number = word.matches("\\d{1,6}") ? Integer.parseInt(word) : 0;
                    if (number < 1 || number > mesh.seams().size()) {
                        throw new InputException(
                                "--antiperiodic " + word + ": give all, or the numbers of some sides, from 1 to "
                                        + mesh.seams().size() + "; --periodic lists them");
                    }
                    return mesh.seams().get(number - 1);
                })
                .toList();
    }
}
