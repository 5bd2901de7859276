package org.curlew.mesh.io;

import java.util.Arrays;
import org.curlew.sparse.indices.Indices;

/** A file's nodes. Once sealed, a node's number is the rank of its tag, however the tags were ordered or spread. */
final class NodeTable {
    private long[] tags = new long[64];
    private double[] xyz = new double[3 * 64];
    private int tagCount;
    private int pointCount;
    private boolean sealed;

    /** Empty where the tags are too sparse for a table. */
    private int[] rankOfTag = new int[0];

    void addTag(long tag) {
        if (tagCount == tags.length) {
            tags = Arrays.copyOf(tags, Math.addExact(tagCount, tagCount / 2));
        }
        tags[tagCount++] = tag;
    }

    /** Reads the position of the first node that has none yet. */
    void readPoint(GmshValues values) {
        if (sealed) {
            throw values.error("nodes follow the elements; put all $Nodes before $Elements, or save the mesh again");
        }
        if (3 * pointCount == xyz.length) {
            xyz = Arrays.copyOf(xyz, Math.multiplyExact(3, pointCount + pointCount / 2));
        }
        for (int axis = 0; axis < 3; axis++) {
            xyz[3 * pointCount + axis] = values.nextCoordinate();
        }
        pointCount++;
    }

    void seal(GmshValues values) {
        if (sealed) {
            return;
        }
        if (tagCount == 0) {
            throw values.error("the elements have no nodes before them; put $Nodes first, or save the mesh again");
        }
        sealed = true;
        long[] asRead = tags;
        tags = Arrays.copyOf(asRead, tagCount);
        Arrays.sort(tags);
        for (int rank = 1; rank < tagCount; rank++) {
            if (tags[rank] == tags[rank - 1]) {
                throw values.error("$Nodes lists node " + tags[rank] + " twice; give each node its own tag");
            }
        }
        if (tags[tagCount - 1] < Math.min(8L * tagCount, Integer.MAX_VALUE / 2)) {
            rankOfTag = Indices.filled((int) tags[tagCount - 1] + 1, -1);
            for (int rank = 0; rank < tagCount; rank++) {
                rankOfTag[(int) tags[rank]] = rank;
            }
        }
        double[] sorted = new double[3 * tagCount];
        for (int k = 0; k < tagCount; k++) {
            System.arraycopy(xyz, 3 * k, sorted, 3 * rank(asRead[k]), 3);
        }
        xyz = sorted;
    }

    /** The number of the node with a tag that is not negative, or a negative number. */
    int rank(long tag) {
        return tag < rankOfTag.length ? rankOfTag[(int) tag] : Arrays.binarySearch(tags, tag);
    }

    int count() {
        return tagCount;
    }

    long tag(int rank) {
        return tags[rank];
    }

    /** x, y and z of each of these nodes in turn. */
    double[] points(int[] ranks) {
        double[] points = new double[3 * ranks.length];
        for (int k = 0; k < ranks.length; k++) {
            System.arraycopy(xyz, 3 * ranks[k], points, 3 * k, 3);
        }
        return points;
    }
}
