package org.curlew.sparse.indices;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;

/** Numbers global ids from 0, in the order in which they are added. */
public final class IdTable {
    private final LongArrayList ids;
    private final LongIntHashMap indices;

    public IdTable() {
        this(0);
    }

    /** A table with room for so many ids at first. */
    public IdTable(int room) {
        ids = new LongArrayList(room);
        indices = new LongIntHashMap(room);
    }

    /** The table of distinct ids. */
    public static IdTable of(long[] ids) {
        var table = new IdTable(ids.length);
        Arrays.stream(ids).forEach(table::add);
        return table;
    }

    /** The index of an id, which is added if it is new. */
    public int add(long id) {
        int slot = indices.indexOf(id);
        if (indices.indexExists(slot)) {
            return indices.indexGet(slot);
        }
        indices.indexInsert(slot, id, ids.size());
        ids.add(id);
        return ids.size() - 1;
    }

    /** The index of an id, or -1. */
    public int indexOf(long id) {
        return indices.getOrDefault(id, -1);
    }

    public int size() {
        return ids.size();
    }

    public long[] ids() {
        return ids.toArray();
    }
}
