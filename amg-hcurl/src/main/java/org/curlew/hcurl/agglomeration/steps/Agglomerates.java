package org.curlew.hcurl.agglomeration.steps;

import java.util.Arrays;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/**
 * Joins faces into agglomerates: first the whole stars of nodes, in order (on coarse levels, of both ends of a short
 * edge), then each face left over to the neighbour
 * with which it shares the most length. No agglomerate grows past a bound on the edges inside it.
 */
public final class Agglomerates {
    /** The bound on the edges inside one agglomerate. */
    public static final int LARGEST_BLOCK = 32;

    private static final int FREE = -1;
    // More than the sizes of neighbouring faces explain.
    private static final double JUMP = 10;

    private final int[] sides;
    private final int[] lengths;
    // For each face, its places in sides: place ^ 1 holds the face across that edge.
    private final Groups places;
    // For each face, the least diagonal entry of its edges, which follows its 1 / mu.
    private final double[] stiffness;
    private final int[] agglomerateOf;
    private final int[] interiorEdges;

    private int count;

    public Agglomerates(EdgeLevel level, Faces faces) {
        sides = faces.sides();
        lengths = faces.lengths();
        places = Groups.byLabel(sides, faces.count());
        agglomerateOf = Indices.filled(faces.count(), FREE);
        interiorEdges = new int[faces.count()];
        stiffness = new double[faces.count()];
        Arrays.fill(stiffness, Double.POSITIVE_INFINITY);
        double[] diagonal = level.diagonal();
        for (int place = 0; place < sides.length; place++) {
            if (sides[place] != Faces.NONE) {
                stiffness[sides[place]] = Math.min(stiffness[sides[place]], diagonal[place >> 1]);
            }
        }
        CsrMatrix stars = level.edgesAtNodes();
        for (int node = 0; node < level.nodeCount(); node++) {
            if (isFreeStar(stars, node)) {
                seed(level, node);
            }
        }
        int[] left = Indices.where(faces.count(), face -> agglomerateOf[face] == FREE);
        for (int size = left.length, before = Integer.MAX_VALUE; size < before; ) {
            before = size;
            size = joinNeighbours(left, size);
        }
        for (int face : left) {
            if (agglomerateOf[face] == FREE) {
                takeWithFreeNeighbours(face);
            }
        }
    }

    int count() {
        return count;
    }

    /** The agglomerate of a face, or NONE for no face. */
    public int of(int face) {
        return face == Faces.NONE ? Faces.NONE : agglomerateOf[face];
    }

    // Below the finest level three faces meet at a node, so one star alone coarsens slowly; and a short edge that
    // survived level after level would leave ever flatter cells.
    private void seed(EdgeLevel level, int node) {
        CsrMatrix stars = level.edgesAtNodes();
        int partner = node;
        int shortest = Integer.MAX_VALUE;
        for (int k = stars.rowStart(node); level.depth() > 0 && k < stars.rowEnd(node); k++) {
            int other = level.otherEnd(stars.column(k), node);
            if (lengths[stars.column(k)] < shortest && other != level.ground() && isFreeStar(stars, other)) {
                shortest = lengths[stars.column(k)];
                partner = other;
            }
        }
        takeStar(stars, node);
        if (partner != node) {
            takeStar(stars, partner);
        }
        count++;
    }

    private boolean isFreeStar(CsrMatrix stars, int node) {
        boolean hasFace = false;
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            int edge = stars.column(k);
            if (of(sides[2 * edge]) != FREE || of(sides[2 * edge + 1]) != FREE) {
                return false;
            }
            hasFace |= sides[2 * edge] != Faces.NONE;
        }
        return hasFace;
    }

    private void takeStar(CsrMatrix stars, int node) {
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            joinIfFree(sides[2 * stars.column(k)], count);
            joinIfFree(sides[2 * stars.column(k) + 1], count);
        }
    }

    private void takeWithFreeNeighbours(int face) {
        joinIfFree(face, count);
        for (int k = places.start(face); k < places.end(face); k++) {
            joinIfFree(sides[places.member(k) ^ 1], count);
        }
        count++;
    }

    private void joinIfFree(int face, int agglomerate) {
        if (face == Faces.NONE || agglomerateOf[face] != FREE) {
            return;
        }
        int enclosed = interiorEdges[agglomerate];
        for (int k = places.start(face); k < places.end(face); k++) {
            enclosed += of(sides[places.member(k) ^ 1]) == agglomerate ? 1 : 0;
        }
        if (enclosed <= LARGEST_BLOCK) {
            agglomerateOf[face] = agglomerate;
            interiorEdges[agglomerate] = enclosed;
        }
    }

    /** One round, in which all choose before any joins, so that no agglomerate snakes along the numbering. */
    private int joinNeighbours(int[] left, int size) {
        int[] choices = new int[size];
        for (int m = 0; m < size; m++) {
            choices[m] = closestAgglomerate(left[m]);
        }
        int remaining = 0;
        for (int m = 0; m < size; m++) {
            if (choices[m] != FREE) {
                joinIfFree(left[m], choices[m]);
            }
            if (agglomerateOf[left[m]] == FREE) {
                left[remaining++] = left[m];
            }
        }
        return remaining;
    }

    private int closestAgglomerate(int face) {
        int best = FREE;
        int longest = 0;
        for (int k = places.start(face); k < places.end(face); k++) {
            int candidate = of(sides[places.member(k) ^ 1]);
            int shared = 0;
            for (int q = k; candidate != FREE && q < places.end(face); q++) {
                shared += of(sides[places.member(q) ^ 1]) == candidate ? lengths[places.member(q) >> 1] : 0;
            }
            // Between equal lengths, the same material wins.
            shared = candidate == FREE ? 0 : 2 * shared + (jumps(face, sides[places.member(k) ^ 1]) ? 0 : 1);
            if (shared > longest) {
                longest = shared;
                best = candidate;
            }
        }
        return best;
    }

    private boolean jumps(int face, int other) {
        return Math.max(stiffness[face], stiffness[other]) > JUMP * Math.min(stiffness[face], stiffness[other]);
    }
}
