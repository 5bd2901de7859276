package org.curlew.mesh.io;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The entities, nodes and elements of formats 4.0 and 4.1, in which an element is in the physical groups of its entity. */
final class Gmsh4Sections {
    private static final int[] NO_GROUPS = {};

    /** Each group of an entity costs memory for each of its elements, which a short file must not multiply at will. */
    private static final int MOST_GROUPS_OF_AN_ENTITY = 256;

    private final GmshValues values;
    private final GmshContents contents;
    private final Map<Tagged, Entity> entities = new HashMap<>();

    /** The parent of a partition's entity is the one that was cut; any other is its own. */
    private record Entity(int parent, int[] groups, int[] partitions) {}

    Gmsh4Sections(GmshValues values, GmshContents contents) {
        this.values = values;
        this.contents = contents;
    }

    void readEntities(boolean partitioned) {
        if (partitioned) {
            contents.partitions.declare(values.isVersion40() ? values.nextInt() : values.nextSize());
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
            int dimension = readBlocksEntity().dimension();
            int parameters = values.nextInt() == 0 ? 0 : dimension;
            long count = values.nextSize();
            for (long k = 0; k < count && !values.isVersion40(); k++) {
                contents.nodes.addTag(values.nextTag());
            }
            for (long k = 0; k < count; k++) {
                if (values.isVersion40()) {
                    contents.nodes.addTag(values.nextTag());
                }
                contents.nodes.readPoint(values);
                values.skipDoubles(parameters);
            }
        }
    }

    void readElements() {
        for (long blocks = readBlockCount(); blocks > 0; blocks--) {
            Tagged key = readBlocksEntity();
            Entity entity = entities.getOrDefault(key, new Entity(key.tag(), NO_GROUPS, NO_GROUPS));
            ElementKind kind = ElementKind.of(values.nextInt(), values);
            ElementTable table = contents.elements.get(kind.dimension());
            Arrays.stream(entity.partitions).forEach(partition -> contents.partitions.saw(kind.dimension(), partition));
            for (long left = values.nextSize(); left > 0; left--) {
                table.read(values.nextTag(), kind, contents.nodes, values);
                table.setLatestEntity(entity.parent);
                for (int group : entity.groups) {
                    table.addLatestTo(group);
                }
            }
        }
    }

    private void readEntity(int dimension, boolean partitioned) {
        int tag = values.nextInt();
        boolean wall = partitioned && values.nextInt() != dimension;
        int parent = partitioned ? values.nextInt() : tag;
        int[] partitions = partitioned ? readTags() : NO_GROUPS;
        values.skipDoubles(dimension == 0 && !values.isVersion40() ? 3 : 6);
        int[] groups = Arrays.stream(readTags()).map(Math::abs).distinct().toArray();
        if (groups.length > MOST_GROUPS_OF_AN_ENTITY) {
            throw values.error("entity " + tag + " is in " + groups.length + " physical groups; the limit is "
                    + MOST_GROUPS_OF_AN_ENTITY);
        }
        if (dimension > 0) {
            readTags();
        }
        // A wall between partitions carries the groups of the volume that it cuts, and is in none of them.
        entities.put(new Tagged(dimension, tag), new Entity(parent, wall ? NO_GROUPS : groups, partitions));
    }

    private Tagged readBlocksEntity() {
        int first = values.nextInt();
        int second = values.nextInt();
        return values.isVersion40() ? new Tagged(second, first) : new Tagged(first, second);
    }

    private int[] readTags() {
        var tags = new IntArrayList();
        for (long left = values.nextSize(); left > 0; left--) {
            tags.add(values.nextInt());
        }
        return tags.toArray();
    }

    /** The total and the range of tags that follow it are not trusted, and not needed. */
    private long readBlockCount() {
        long blocks = values.nextSize();
        for (int k = 0; k < (values.isVersion40() ? 1 : 3); k++) {
            values.nextSize();
        }
        return blocks;
    }
}
