package org.curlew.sparse.indices;

/** Indices that are joined into sets. A set is known by its highest member. */
public final class DisjointSets {
    private final int[] parents;

    /** The indices below {@code size}, each by itself. */
    public DisjointSets(int size) {
        parents = Indices.identity(size);
    }

    /** Makes one set of those that hold the two indices. */
    public void join(int index, int other) {
        int one = highest(index);
        int two = highest(other);
        parents[Math.min(one, two)] = Math.max(one, two);
    }

    /** The highest member of the set that holds an index. */
    public int highest(int index) {
        int at = index;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
