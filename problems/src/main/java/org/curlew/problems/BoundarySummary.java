package org.curlew.problems;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.curlew.mesh.MeshGroup;

/**
 * What the boundary of a mesh file was taken to be, for reports.
 *
 * @param facetName "edges" or "faces"
 * @param parts one for each kind that occurs
 * @param mayLackLinks whether the file's format may have dropped periodic sides
 */
public record BoundarySummary(String facetName, List<Part> parts, boolean mayLackLinks) {
    /** What a part of the boundary is. */
    public enum Kind {
        PERIODIC,
        ANTIPERIODIC,
        WALL,
        NATURAL;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The file's facets of one kind: how many, the groups that have some, and how many are in none or on a crack. */
    public record Part(Kind kind, int facets, List<MeshGroup> groups, int ungrouped, int cracked) {
        String text(String facetName) {
            return kind.word() + " on " + facets + " " + facetName
                    + (groups.isEmpty() ? "" : " of " + GroupNames.list(groups))
                    + (ungrouped == 0
                            ? ""
                            : groups.isEmpty() ? " in no group" : ", " + ungrouped + " of them in no group")
                    + (cracked == 0 ? "" : ", " + cracked + " of them on a crack");
        }
    }

    /** One line. */
    public String text() {
        return parts.stream().map(part -> part.text(facetName)).collect(Collectors.joining("; ", "boundary: ", ""))
                + (mayLackLinks ? " (format 2.2 drops the periodic links of sides in no group)" : "");
    }
}
