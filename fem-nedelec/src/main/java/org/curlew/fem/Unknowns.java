package org.curlew.fem;

import java.util.BitSet;
import java.util.List;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/** Numbers the basis functions that are free. Across a seam several share one unknown, perhaps with opposite signs. */
final class Unknowns {
    private final int[] items;
    private final int[] unknownOfItem;
    private final BitSet negated = new BitSet();

    /** The value at one item is that at the other, or its negative. */
    record Tie(int item, int other, boolean opposite) {}

    /** An item that is tied to a fixed one is fixed too, and so is one that the ties make its own negative. */
    Unknowns(int count, BitSet fixed, List<Tie> ties) {
        if (ties.isEmpty()) {
            items = Indices.where(count, item -> !fixed.get(item));
            unknownOfItem = Indices.positions(items, count);
            return;
        }
        // Element 2i stands for the value at item i, and 2i + 1 for its negative.
        var same = new DisjointSets(2 * count);
        for (Tie tie : ties) {
            same.join(2 * tie.item, 2 * tie.other + (tie.opposite ? 1 : 0));
            same.join(2 * tie.item + 1, 2 * tie.other + (tie.opposite ? 0 : 1));
        }
        fixed.stream().forEach(item -> same.join(2 * item, 2 * item + 1));
        items = Indices.where(
                count, item -> same.highest(2 * item) == 2 * item && same.highest(2 * item + 1) == 2 * item + 1);
        int[] places = Indices.positions(items, count);
        unknownOfItem = new int[count];
        for (int item = 0; item < count; item++) {
            unknownOfItem[item] = places[same.highest(2 * item) / 2];
            negated.set(item, same.highest(2 * item) % 2 == 1);
        }
    }

    int size() {
        return items.length;
    }

    /** The highest of the items that share an unknown. Its sign is +1. */
    int item(int unknown) {
        return items[unknown];
    }

    /** -1 for a fixed item, and for the item -1. */
    int unknown(int item) {
        return item < 0 ? -1 : unknownOfItem[item];
    }

    int sign(int item) {
        return negated.get(item) ? -1 : 1;
    }
}
