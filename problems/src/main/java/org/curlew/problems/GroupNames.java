package org.curlew.problems;

import java.util.List;
import java.util.stream.Collectors;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/** Finds a mesh's groups by what the user calls them. */
final class GroupNames {
    private static final int MOST_LISTED = 40;

    private GroupNames() {}

    /** The groups of one dimension with this name, or else the one with this tag. */
    static List<MeshGroup> find(Mesh mesh, int dimension, String word) {
        List<MeshGroup> candidates =
                mesh.groups().stream().filter(g -> g.dimension() == dimension).toList();
        List<MeshGroup> named =
                candidates.stream().filter(g -> g.name().equals(word)).toList();
        return !named.isEmpty()
                ? named
                : candidates.stream()
                        .filter(g -> Integer.toString(g.tag()).equals(word))
                        .toList();
    }

    /** Names for a message. */
    static String list(List<MeshGroup> groups) {
        String names = groups.stream()
                .limit(MOST_LISTED)
                .map(g -> "'" + g.name() + "'")
                .distinct()
                .collect(Collectors.joining(", "));
        return groups.size() > MOST_LISTED ? names + " and " + (groups.size() - MOST_LISTED) + " more" : names;
    }
}
