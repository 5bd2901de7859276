package org.curlew.mesh.internal;

import java.util.Arrays;

/** A list of {@code int} that grows as it is filled, so that no count has to be known or trusted beforehand. */
public final class IntList {
    private int[] items = new int[16];
    private int size;

    /** An empty list. */
    public IntList() {}

    /** Appends an item. */
    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Math.addExact(size, size / 2));
        }
        items[size++] = item;
    }

    /** The item at an index below the size. */
    public int get(int index) {
        return items[index];
    }

    /** Replaces an item. */
    public void set(int index, int item) {
        items[index] = item;
    }

    /** Takes the last item off a list that is not empty. */
    public int removeLast() {
        return items[--size];
    }

    /** Empties the list, and keeps its room. */
    public void clear() {
        size = 0;
    }

    /** The number of items. */
    public int size() {
        return size;
    }

    /** A copy of the items. */
    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
