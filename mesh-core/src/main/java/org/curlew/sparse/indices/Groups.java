package org.curlew.sparse.indices;

import java.util.Arrays;

/**
 * Lists of indices, stored one after the other: a sparse pattern without values.
 *
 * @param starts where each list begins in {@code members}, and where the last one ends
 * @param members the lists
 */
public record Groups(int[] starts, int[] members) {
    /** Groups the indices by their labels, each group ascending. A negative label means no group. */
    public static Groups byLabel(int[] labels, int count) {
        int[] starts = new int[count + 1];
        for (int label : labels) {
            if (label >= 0) {
                starts[label + 1]++;
            }
        }
        Indices.accumulate(starts);
        int[] next = Arrays.copyOf(starts, count);
        int[] members = new int[starts[count]];
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] >= 0) {
                members[next[labels[i]]++] = i;
            }
        }
        return new Groups(starts, members);
    }

    /** The number of groups. */
    public int count() {
        return starts.length - 1;
    }

    /** The position of a group's first member. */
    public int start(int group) {
        return starts[group];
    }

    /** The position after a group's last member. */
    public int end(int group) {
        return starts[group + 1];
    }

    /** The number of members of a group. */
    public int size(int group) {
        return starts[group + 1] - starts[group];
    }

    /** The member at a position. */
    public int member(int position) {
        return members[position];
    }

    /** A copy of one group. */
    public int[] membersOf(int group) {
        return Arrays.copyOfRange(members, starts[group], starts[group + 1]);
    }
}
