package org.curlew.problems;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/** Reads the walls that {@code --dirichlet} or {@code --boundary-value} names. */
final class DirichletGroups {
    private DirichletGroups() {}

    /** The groups whose edges are fixed. */
    static List<MeshGroup> of(Mesh mesh, String option, List<String> lists, Consumer<String> notes) {
        List<String> words = new ArrayList<>();
        for (String list : lists) {
            // A name may itself hold a comma.
            words.addAll(find(mesh, list).isEmpty() ? List.of(list.strip().split("\\s*,\\s*", -1)) : List.of(list));
        }
        if (words.contains("none")) {
            if (words.size() > 1) {
                throw new InputException(option + " none cannot go with other groups; give one or the other");
            }
            return List.of();
        }
        List<MeshGroup> groups = new ArrayList<>();
        for (String word : words) {
            groups.addAll(word.equals("all") ? List.of(mesh.boundary()) : require(mesh, option, word, notes));
        }
        return groups;
    }

    private static List<MeshGroup> require(Mesh mesh, String option, String word, Consumer<String> notes) {
        List<MeshGroup> found = find(mesh, word);
        if (found.stream().allMatch(group -> group.size() == 0)) {
            List<MeshGroup> known = mesh.groups().stream()
                    .filter(g -> g.dimension() > 0 && g.dimension() < mesh.dimension() && g.size() > 0)
                    .toList();
            throw new InputException(option + " " + word + ": the mesh has no edges in a group '" + word + "'; give "
                    + (known.isEmpty() ? "all or none" : "all, none, or some of " + GroupNames.list(known)));
        }
        if (found.get(0).dimension() == mesh.dimension()) {
            notes.accept("--dirichlet " + word + " names a region, so the field is zero throughout it");
        }
        return found;
    }

    /** Tags repeat from one dimension to the next: sides come first, then curves in 3D, then regions. */
    private static List<MeshGroup> find(Mesh mesh, String word) {
        for (int dimension : new int[] {mesh.dimension() - 1, 1, mesh.dimension()}) {
            List<MeshGroup> found = GroupNames.find(mesh, dimension, word);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }
}
