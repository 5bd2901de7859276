package org.curlew.experiments.problem;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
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
    enum Kind {
        PERIODIC,
        ANTIPERIODIC,
        WALL,
        NATURAL;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The file's facets of one kind: how many, the groups that have some, and how many are in none or on a crack. */
    record Part(Kind kind, int facets, List<MeshGroup> groups, int ungrouped, int cracked) {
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

    /** Adds the key {@code boundary} to a report. */
    public void addTo(JsonObject report) {
        var all = new JsonObject();
        for (Part part : parts) {
            var json = new JsonObject();
            var groups = new JsonArray();
            part.groups.forEach(group -> groups.add(group.name()));
            json.addProperty("facets", part.facets);
            json.add("groups", groups);
            json.addProperty("in_no_group", part.ungrouped);
            json.addProperty("on_cracks", part.cracked);
            all.add(part.kind.word(), json);
        }
        report.add("boundary", all);
    }
}
