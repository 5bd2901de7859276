package org.curlew.sparse.indices;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;

/** Numbers global ids from 0, in the order in which they are added. */
public final class IdTable {
    // An array of so many places for each id takes less memory than a hash table.
    private static final int DIRECT_PLACES = 3;

    private final LongArrayList ids;
    // For the ids below its length, the index plus one.
    private final int[] direct;
    private final LongIntHashMap others = new LongIntHashMap();

    public IdTable() {
        this(0);
    }

    /** A table with room for so many ids at first. */
    public IdTable(int room) {
        ids = new LongArrayList(room);
        direct = new int[(int) Math.min(Integer.MAX_VALUE / 2, (long) DIRECT_PLACES * room)];
    }

    /** The table of distinct ids. */
    public static IdTable of(long[] ids) {
        var table = new IdTable(ids.length);
        table.addAll(ids);
        return table;
    }

    /** The index of an id, which is added if it is new. */
    public int add(long id) {
        if (id >= 0 && id < direct.length) {
            if (direct[(int) id] == 0) {
                ids.add(id);
                direct[(int) id] = ids.size();
            }
            return direct[(int) id] - 1;
        }
        int slot = others.indexOf(id);
        if (others.indexExists(slot)) {
            return others.indexGet(slot);
        }
        others.indexInsert(slot, id, ids.size());
        ids.add(id);
        return ids.size() - 1;
    }

    /** The same for several. */
    public int[] addAll(long[] some) {
        int[] indices = new int[some.length];
        for (int k = 0; k < some.length; k++) {
            indices[k] = add(some[k]);
        }
        return indices;
    }

    /** The index of an id, or -1. */
    public int indexOf(long id) {
        return id >= 0 && id < direct.length ? direct[(int) id] - 1 : others.getOrDefault(id, -1);
    }

    /** The same for several. */
    public int[] indicesOf(long[] some) {
        int[] indices = new int[some.length];
        for (int k = 0; k < some.length; k++) {
            indices[k] = indexOf(some[k]);
        }
        return indices;
    }

    public int size() {
        return ids.size();
    }

    public long[] ids() {
        return ids.toArray();
    }
}
