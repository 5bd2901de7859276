package org.curlew.mesh.io;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import org.curlew.sparse.indices.Indices;

/** A file's nodes. Once sealed, a node's number is the rank of its tag, however the tags were ordered or spread. */
final class NodeTable {
    private final LongArrayList tagsAsRead = new LongArrayList();
    private final DoubleArrayList xyz = new DoubleArrayList();

    /** Ascending, and empty until sealed. */
    private long[] tags = {};

    /** Empty where the tags are too sparse for a table. */
    private int[] rankOfTag = new int[0];

    void addTag(long tag) {
        tagsAsRead.add(tag);
    }

    /** Reads the position of the first node that has none yet. */
    void readPoint(GmshValues values) {
        if (count() > 0) {
            throw values.error("nodes follow the elements; put all $Nodes before $Elements, or save the mesh again");
        }
        for (int axis = 0; axis < 3; axis++) {
            xyz.add(values.nextCoordinate());
        }
    }

    void seal(GmshValues values) {
        if (count() > 0) {
            return;
        }
        int tagCount = tagsAsRead.size();
        if (tagCount == 0) {
            throw values.error("the elements have no nodes before them; put $Nodes first, or save the mesh again");
        }
        tags = tagsAsRead.toArray();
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
            System.arraycopy(xyz.buffer, 3 * k, sorted, 3 * rank(tagsAsRead.get(k)), 3);
        }
        xyz.buffer = sorted;
        tagsAsRead.release();
    }

    /** The number of the node with a tag that is not negative, or a negative number. */
    int rank(long tag) {
        return tag < rankOfTag.length ? rankOfTag[(int) tag] : Arrays.binarySearch(tags, tag);
    }

    int count() {
        return tags.length;
    }

    /** x, y and z of each of these nodes in turn. */
    double[] points(int[] ranks) {
        double[] points = new double[3 * ranks.length];
        for (int k = 0; k < ranks.length; k++) {
            System.arraycopy(xyz.buffer, 3 * ranks[k], points, 3 * k, 3);
        }
        return points;
    }
}
