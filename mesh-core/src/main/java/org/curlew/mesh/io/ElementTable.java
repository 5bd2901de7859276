package org.curlew.mesh.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.curlew.mesh.internal.IntList;

/** A file's elements of one dimension: their corners, their numbers in the file, and their physical groups. */
final class ElementTable {
    private final IntList corners = new IntList();
    private final SortedMap<Integer, IntList> groups = new TreeMap<>();
    private final SortedMap<Integer, IntList> entities = new TreeMap<>();
    private final BitSet highOrder = new BitSet();
    private long[] numbers = new long[16];
    private int count;
    private int stride;
    private int latestEntity;
    private IntList ofLatestEntity = new IntList();
    private int latestTag;
    private IntList latestGroup = new IntList();

    /** Reads the nodes of one element. */
    void read(long number, ElementKind kind, NodeTable nodes, GmshValues values) {
        int width = kind.dimension() == 2 ? 4 : kind.corners();
        if (width > stride) {
            widen(width);
        }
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
        }
        for (int k = kind.corners(); k < stride; k++) {
            corners.add(-1);
        }
        if (count == numbers.length) {
            numbers = Arrays.copyOf(numbers, Math.addExact(count, count / 2));
        }
        if (kind.nodes() > kind.corners()) {
            highOrder.set(count);
        }
        numbers[count++] = number;
    }

    /** Puts the latest element in a group. The sign of a tag is only an orientation, and 0 means no group. */
    void addLatestTo(int signedTag) {
        int tag = Math.abs(signedTag);
        if (tag > 0) {
            if (tag != latestTag) {
                latestTag = tag;
                latestGroup = groups.computeIfAbsent(tag, t -> new IntList());
            }
            latestGroup.add(count - 1);
        }
    }

    /** Notes the elementary entity of the latest element, which matters only while there is no physical group. */
    void setLatestEntity(int tag) {
        if (tag > 0 && groups.isEmpty()) {
            if (tag != latestEntity) {
                latestEntity = tag;
                ofLatestEntity = entities.computeIfAbsent(tag, t -> new IntList());
            }
            ofLatestEntity.add(count - 1);
        }
    }

    Map<Integer, IntList> entities() {
        return entities;
    }

    int count() {
        return count;
    }

    /** The places that each element has for corners. In 2D there are 4. Those that it does not need hold -1. */
    int stride() {
        return stride;
    }

    int corner(int element, int k) {
        return corners.get(stride * element + k);
    }

    long number(int element) {
        return numbers[element];
    }

    boolean isHighOrder(int element) {
        return highOrder.get(element);
    }

    /** The elements of each group, by ascending tag. */
    Map<Integer, IntList> groups() {
        return groups;
    }

    /** For each element, the first one with the same corners. Format 2.2 repeats an element for each of its groups. */
    int[] firstCopies() {
        int[] first = new int[count];
        int[] hashes = new int[count];
        Arrays.setAll(hashes, this::cornerHash);
        int mask = (int) Math.min(1L << 30, 4L * Integer.highestOneBit(count)) - 1;
        int[] table = new int[mask + 1];
        for (int element = 0; element < count; element++) {
            int place = hashes[element] & mask;
            while (table[place] != 0
                    && !(hashes[table[place] - 1] == hashes[element] && hasSameCorners(table[place] - 1, element))) {
                place = (place + 1) & mask;
            }
            if (table[place] == 0) {
                table[place] = element + 1;
            }
            first[element] = table[place] - 1;
        }
        return first;
    }

    private void widen(int width) {
        int[] narrow = corners.toArray();
        corners.clear();
        for (int k = 0; k < count * width; k++) {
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

    private boolean hasSameCorners(int element, int other) {
        return Arrays.equals(sortedCorners(element), sortedCorners(other));
    }

    private int[] sortedCorners(int element) {
        int[] sorted = new int[stride];
        Arrays.setAll(sorted, k -> corner(element, k));
        Arrays.sort(sorted);
        return sorted;
    }
}
