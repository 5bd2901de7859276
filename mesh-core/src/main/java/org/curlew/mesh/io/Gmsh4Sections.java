package org.curlew.mesh.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.curlew.mesh.internal.IntList;

/** The entities, nodes and elements of format 4.1, in which an element is in the physical groups of its entity. */
final class Gmsh4Sections {
    private static final int[] NO_GROUPS = {};

    /** Each group of an entity costs memory for each of its elements, which a short file must not multiply at will. */
    private static final int MOST_GROUPS_OF_AN_ENTITY = 256;

    private final GmshValues values;
    private final GmshContents contents;
    private final Map<Tagged, int[]> groupsOfEntity = new HashMap<>();

    Gmsh4Sections(GmshValues values, GmshContents contents) {
        this.values = values;
        this.contents = contents;
    }

    void readEntities(boolean partitioned) {
        if (partitioned) {
            values.nextSize();
            for (long ghosts = values.nextSize(); ghosts > 0; ghosts--) {
                values.nextInt();
                values.nextInt();
            }
        }
        long[] counts = {values.nextSize(), values.nextSize(), values.nextSize(), values.nextSize()};
        for (int dimension = 0; dimension <= 3; dimension++) {
            for (long k = 0; k < counts[dimension]; k++) {
                readEntity(dimension, partitioned);
            }
        }
    }

    void readNodes() {
        for (long blocks = readBlockCount(); blocks > 0; blocks--) {
            int dimension = values.nextInt();
            values.nextInt();
            int parameters = values.nextInt() == 0 ? 0 : dimension;
            long count = values.nextSize();
            for (long k = 0; k < count; k++) {
                contents.nodes().addTag(values.nextSize());
            }
            for (long k = 0; k < count; k++) {
                contents.nodes().readPoint(values);
                values.skipDoubles(parameters);
            }
        }
    }

    void readElements() {
        for (long blocks = readBlockCount(); blocks > 0; blocks--) {
            int[] groups = groupsOfEntity.getOrDefault(new Tagged(values.nextInt(), values.nextInt()), NO_GROUPS);
            ElementKind kind = ElementKind.of(values.nextInt(), values);
            ElementTable table = contents.elements().get(kind.dimension());
            for (long left = values.nextSize(); left > 0; left--) {
                table.read(values.nextSize(), kind, contents.nodes(), values);
                for (int group : groups) {
                    table.addLatestTo(group);
                }
            }
        }
    }

    private void readEntity(int dimension, boolean partitioned) {
        int tag = values.nextInt();
        int parentDimension = dimension;
        if (partitioned) {
            parentDimension = values.nextInt();
            values.nextInt();
            readTags();
        }
        values.skipDoubles(dimension == 0 ? 3 : 6);
        int[] groups = Arrays.stream(readTags()).map(Math::abs).distinct().toArray();
        if (groups.length > MOST_GROUPS_OF_AN_ENTITY) {
            throw values.error("entity " + tag + " is in " + groups.length + " physical groups; the limit is "
                    + MOST_GROUPS_OF_AN_ENTITY);
        }
        if (dimension > 0) {
            readTags();
        }
        // A wall between partitions carries the groups of the volume that it cuts, and is in none of them.
        groupsOfEntity.put(new Tagged(dimension, tag), parentDimension == dimension ? groups : NO_GROUPS);
    }

    private int[] readTags() {
        var tags = new IntList();
        for (long left = values.nextSize(); left > 0; left--) {
            tags.add(values.nextInt());
        }
        return tags.toArray();
    }

    /** The total and the range of tags that follow it are not trusted, and not needed. */
    private long readBlockCount() {
        long blocks = values.nextSize();
        for (int k = 0; k < 3; k++) {
            values.nextSize();
        }
        return blocks;
    }
}
