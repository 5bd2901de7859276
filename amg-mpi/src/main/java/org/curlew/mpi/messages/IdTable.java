package org.curlew.mpi.messages;

import java.util.Arrays;

/** Numbers global ids from 0, in the order in which they are added. */
public final class IdTable {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private long[] ids;
    // An index plus 1, or 0 where empty.
    private int[] slots;
    private int size;

    public IdTable() {
        this(0);
    }

    /** A table with room for so many ids at first. */
    public IdTable(int room) {
        ids = new long[Math.max(8, room)];
        slots = new int[4 * Integer.highestOneBit(ids.length - 1)];
    }

    /** The table of distinct ids. */
    public static IdTable of(long[] ids) {
        var table = new IdTable(ids.length);
        Arrays.stream(ids).forEach(table::add);
        return table;
    }

    /** The index of an id, which is added if it is new. */
    public int add(long id) {
        int slot = slotOf(id);
        if (slots[slot] == 0) {
            if (size == ids.length) {
                grow();
                slot = slotOf(id);
            }
            ids[size++] = id;
            slots[slot] = size;
        }
        return slots[slot] - 1;
    }

    /** The index of an id, or -1. */
    public int indexOf(long id) {
        return slots[slotOf(id)] - 1;
    }

    public int size() {
        return size;
    }

    public long[] ids() {
        return Arrays.copyOf(ids, size);
    }

    private int slotOf(long id) {
        int slot = (int) ((id * MIXER) >>> (Integer.SIZE + 1 + Integer.numberOfLeadingZeros(slots.length)));
        while (slots[slot] != 0 && ids[slots[slot] - 1] != id) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        ids = Arrays.copyOf(ids, 2 * size);
        slots = new int[2 * slots.length];
        for (int index = 0; index < size; index++) {
            slots[slotOf(ids[index])] = index + 1;
        }
    }
}
