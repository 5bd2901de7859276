package org.curlew.mesh;

import java.util.Arrays;

/**
 * A tagged part of a mesh, like a physical group of Gmsh. Its dimension says what its members are: nodes (0), edges
 * (1), cells (the mesh's own dimension) or faces (2 in a 3D mesh). A group of cells is a region. Groups may overlap,
 * and are told apart by dimension and tag.
 */
public final class MeshGroup {
    private final int dimension;
    private final int tag;
    private final String name;
    private final int[] members;

    /** A group of the given members, in any order and perhaps repeated. The name may be empty. */
    public MeshGroup(int dimension, int tag, String name, int[] members) {
        this.dimension = dimension;
        this.tag = tag;
        this.name = name;
        int[] sorted = members.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (int member : sorted) {
            if (count == 0 || sorted[count - 1] != member) {
                sorted[count++] = member;
            }
        }
        this.members = count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
    }

    /** The dimension of the members. */
    public int dimension() {
        return dimension;
    }

    /** The group's number. */
    public int tag() {
        return tag;
    }

    /** The group's name, or its tag in digits if it has none. */
    public String name() {
        return name.isEmpty() ? Integer.toString(tag) : name;
    }

    /** The number of members. */
    public int size() {
        return members.length;
    }

    /** The k-th member, in ascending order. */
    public int member(int k) {
        return members[k];
    }

    /** Whether it has a member. */
    public boolean contains(int member) {
        return Arrays.binarySearch(members, member) >= 0;
    }

    /** A copy of the members, ascending. */
    public int[] members() {
        return members.clone();
    }

    MeshGroup withMembers(int[] newMembers) {
        return new MeshGroup(dimension, tag, name, newMembers);
    }

    @Override
    public String toString() {
        return name() + " (dimension " + dimension + ", tag " + tag + ", " + members.length + " members)";
    }
}
