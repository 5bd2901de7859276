package org.curlew.problems;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.curlew.fem.EdgeField;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.VectorFunction;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Seam;
import org.curlew.mesh.io.MeshFile;

/** What the settings say about a mesh's boundary beyond where its walls are. */
record Boundaries(MeshSettings settings) {
    boolean joinSeams() {
        return settings.has(MeshOption.PERIODIC, MeshOption.ANTIPERIODIC);
    }

    EdgeSpace space(Mesh mesh, List<MeshGroup> walls) {
        return joinSeams()
                ? EdgeSpace.periodic(mesh, walls, signChanges(mesh)::contains)
                : EdgeSpace.dirichlet(mesh, walls);
    }

    /** Refuses what is said of periodic sides or cracks that a mesh does not have. */
    void requireIn(MeshFile file) {
        if (joinSeams() && file.mesh().seams().isEmpty()) {
            throw new InputException(
                    "--periodic and --antiperiodic need a Gmsh file whose $Periodic section joins some sides; "
                            + switch (file.links()) {
                                case UNREADABLE -> "that section is damaged, so save the mesh again";
                                case OF_GROUPS_ONLY ->
                                    "format 2.2 drops the links of sides in no physical group, so use Periodic Surface or Periodic Curve in Gmsh, and save in format 4.1";
                                case ALL -> "use Periodic Surface or Periodic Curve in Gmsh";
                            });
        }
        if (settings.has(MeshOption.CRACKS) && file.cracks().isEmpty()) {
            throw new InputException("--cracks has no effect, since the mesh has none; leave it out");
        }
    }

    /** The field that the values give the walls. */
    EdgeField field(EdgeSpace space, List<MeshGroup> walls, Function<String, double[]> reader) {
        Map<MeshGroup, VectorFunction> fields = new LinkedHashMap<>();
        Map<String, String> byGroup = new HashMap<>();
        for (String text : settings.all(MeshOption.BOUNDARY_VALUE).stream()
                .sorted(Comparator.comparing(value -> value.contains("=")))
                .toList()) {
            int equals = text.lastIndexOf('=');
            String earlier = byGroup.put(text.substring(0, equals + 1), text);
            if (earlier != null && !earlier.equals(text)) {
                throw new InputException(
                        "--boundary-value " + earlier + " and " + text + " clash; give a wall one value");
            }
            double[] vector;
            try {
                vector = reader.apply(text.substring(equals + 1));
            } catch (InputException e) {
                throw e.within("--boundary-value " + text);
            }
            for (MeshGroup group : equals < 0
                    ? walls
                    : DirichletGroups.of(
                            space.mesh(), "--boundary-value", List.of(text.substring(0, equals)), note -> {})) {
                fields.remove(group);
                fields.put(group, (cell, point) -> vector);
            }
        }
        if (fields.isEmpty()) {
            throw new InputException("--boundary-value needs a Dirichlet wall, and there is none");
        }
        return space.boundaryField(fields);
    }

    List<Seam> signChanges(Mesh mesh) {
        List<String> antiperiodic = settings.all(MeshOption.ANTIPERIODIC);
        if (antiperiodic.equals(List.of("all"))) {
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
