package org.curlew.mesh.io;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A file's elements of one dimension: their corners, their numbers in the file, and their physical groups. */
final class ElementTable {
    private final IntArrayList corners = new IntArrayList();
    private final LongArrayList numbers = new LongArrayList();
    private final IntObjectHashMap<IntArrayList> groups = new IntObjectHashMap<>();
    private final IntObjectHashMap<IntArrayList> entities = new IntObjectHashMap<>();
    private final IntObjectHashMap<HighOrder> highOrder = new IntObjectHashMap<>();
    private int stride;

    /** An element that has more nodes than corners, with all of them. */
    record HighOrder(ElementKind kind, int[] nodes) {}

    /** Reads the nodes of one element. */
    void read(long number, ElementKind kind, NodeTable nodes, GmshValues values) {
        if (kind.corners() > stride) {
            widen(kind.corners());
        }
        int[] all = kind.degree() > 1 ? new int[kind.nodes()] : null;
        for (int k = 0; k < kind.nodes(); k++) {
            long tag = values.nextTag();
            int node = nodes.rank(tag);
            if (node < 0) {
                throw values.error("element " + number + " has node " + tag + ", which $Nodes does not list;"
                        + " save the mesh again");
            }
            if (k < kind.corners()) {
                corners.add(node);
            }
            if (all != null) {
                all[k] = node;
            }
        }
        for (int k = kind.corners(); k < stride; k++) {
            corners.add(-1);
        }

        if (all != null) {
            highOrder.put(count(), new HighOrder(kind, all));
        }
        numbers.add(number);
    }

    /** Puts the latest element in a group. The sign of a tag is only an orientation, and 0 means no group. */
    void addLatestTo(int signedTag) {
        addLatestTo(groups, Math.abs(signedTag));
    }

    /** Notes the elementary entity of the latest element, which matters only while there is no physical group. */
    void setLatestEntity(int tag) {
        addLatestTo(entities, groups.isEmpty() ? tag : 0);
    }

    int count() {
        return numbers.size();
    }

    /** The places that each element has for corners. Those that it does not need hold -1. */
    int stride() {
        return stride;
    }

    int corner(int element, int k) {
        return corners.get(stride * element + k);
    }

    int[] corners(int element) {
        int count = stride;
        while (corner(element, count - 1) < 0) {
            count--;
        }
        return Arrays.copyOfRange(corners.buffer, stride * element, stride * element + count);
    }

    long number(int element) {
        return numbers.get(element);
    }

    Optional<HighOrder> highOrder(int element) {
        return Optional.ofNullable(highOrder.get(element));
    }

    boolean hasGroups() {
        return !groups.isEmpty();
    }

    /** The elements of each group, or else of each entity, by ascending tag. */
    Map<Integer, int[]> members(boolean ofEntities) {
        Map<Integer, int[]> sorted = new TreeMap<>();
        for (var list : ofEntities ? entities : groups) {
            sorted.put(list.key, list.value.toArray());
        }
        return sorted;
    }

    /** For each element, the first one with the same corners. Format 2.2 repeats an element for each of its groups. */
    int[] firstCopies() {
        int[] first = new int[count()];
        // Hashing apart from the look-ups lets their cache misses overlap.
        Arrays.setAll(first, this::cornerHash);
        var seen = new IntIntHashMap(first.length);
        for (int element = 0; element < first.length; element++) {
            int key = first[element];
            while (!seen.putIfAbsent(key, element)
                    && !Arrays.equals(sortedCorners(seen.get(key)), sortedCorners(element))) {
                key++;
            }
            first[element] = seen.get(key);
        }
        return first;
    }

    private void addLatestTo(IntObjectHashMap<IntArrayList> lists, int tag) {
        if (tag > 0) {
            if (!lists.containsKey(tag)) {
                lists.put(tag, new IntArrayList());
            }
            lists.get(tag).add(count() - 1);
        }
    }

    private void widen(int width) {
        int[] narrow = corners.toArray();
        corners.clear();
        for (int k = 0; k < count() * width; k++) {
            corners.add(k % width < stride ? narrow[k / width * stride + k % width] : -1);
        }
        stride = width;
    }

    private int cornerHash(int element) {
        long sum = 0;
        for (int k = 0; k < stride; k++) {
            long mixed = (corner(element, k) + 2) * 0x9E3779B97F4A7C15L;
            sum += (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
        }
        return (int) (sum >>> 32);
    }

    private int[] sortedCorners(int element) {
        int[] sorted = corners(element);
        Arrays.sort(sorted);
        return sorted;
    }
}
