package org.curlew.problems.gallery;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.curlew.sparse.indices.Groups;

/**
 * Opens up the flat tetrahedra that a Delaunay mesh has even on well-spaced points. Each node in turn moves downhill on
 * the sum, over its cells, of (sum of squared edges)^3 / volume^2. A node on a wall of the unit cube slides within it.
 */
final class SliverRemoval {
    private static final int SWEEPS = 12;
    private static final int HALVINGS = 6;

    /** The badness of a regular tetrahedron. */
    private static final double REGULAR = 6 * 6 * 6 * 2;

    /** A node rests once all its cells are within this factor of regular. */
    private static final double GOOD_ENOUGH = 5;

    // For each cell round the node: six volumes and their gradient, the sum of squared edges and its gradient.
    private static final int VOLUME = 0;
    private static final int EDGES = 4;
    private static final int WIDTH = 8;

    private final double[] xyz;
    private final int[] corners;
    private final Groups slotsOfNode;
    private final double[] step = new double[3];
    private double[] star = new double[0];
    private int starLength;

    private SliverRemoval(double[] xyz, int[] corners) {
        this.xyz = xyz;
        this.corners = corners;
        slotsOfNode = Groups.byLabel(corners, xyz.length / 3);
    }

    /** Moves the nodes that are not pinned, in place. The tetrahedra must have positive orientation, and keep it. */
    static void apply(double[] xyz, int[] corners, IntPredicate pinned) {
        var removal = new SliverRemoval(xyz, corners);
        boolean[] resting = new boolean[xyz.length / 3];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int node = 0; node < resting.length; node++) {
                if (!resting[node]) {
                    resting[node] = pinned.test(node) || !removal.improve(node);
                    removal.wakeNeighboursUnlessResting(node, resting);
                }
            }
        }
    }

    private void wakeNeighboursUnlessResting(int node, boolean[] resting) {
        for (int k = slotsOfNode.start(node); !resting[node] && k < slotsOfNode.end(node); k++) {
            for (int other = 1; other < 4; other++) {
                resting[corners[slotsOfNode.member(k) ^ other]] = false;
            }
        }
    }

    /** Whether the node moved. */
    private boolean improve(int node) {
        gather(node);
        Arrays.fill(step, 0);
        double before = 0;
        double worst = 0;
        for (int at = 0; at < starLength; at += WIDTH) {
            double badness = badness(star[at + EDGES], star[at + VOLUME]);
            before += badness;
            worst = Math.max(worst, badness);
            for (int i = 0; i < 3; i++) {
                step[i] += badness
                        * (2 * star[at + VOLUME + 1 + i] / star[at + VOLUME]
                                - 3 * star[at + EDGES + 1 + i] / star[at + EDGES]);
            }
        }
        for (int i = 0; i < 3; i++) {
            step[i] *= xyz[3 * node + i] == 0 || xyz[3 * node + i] == 1 ? 0 : 1;
        }
        double squared = step[0] * step[0] + step[1] * step[1] + step[2] * step[2];
        if (worst < GOOD_ENOUGH * REGULAR || squared == 0) {
            return false;
        }
        double scale = 0.15 * Math.sqrt(star[EDGES] / 6 / squared);
        for (int halving = 0; halving < HALVINGS; halving++, scale /= 2) {
            if (badnessAfter(scale, squared) < before) {
                for (int i = 0; i < 3; i++) {
                    xyz[3 * node + i] += scale * step[i];
                }
                return true;
            }
        }
        return false;
    }

    private double badnessAfter(double scale, double squaredStep) {
        double sum = 0;
        for (int at = 0; at < starLength; at += WIDTH) {
            double volume = star[at + VOLUME];
            double edges = star[at + EDGES] + 3 * scale * scale * squaredStep;
            for (int i = 0; i < 3; i++) {
                volume += scale * step[i] * star[at + VOLUME + 1 + i];
                edges += scale * step[i] * star[at + EDGES + 1 + i];
            }
            sum += volume > 0 ? badness(edges, volume) : Double.POSITIVE_INFINITY;
        }
        return sum;
    }

    private static double badness(double squaredEdges, double sixVolumes) {
        return squaredEdges * squaredEdges * squaredEdges / (sixVolumes * sixVolumes);
    }

    private void gather(int node) {
        starLength = WIDTH * slotsOfNode.size(node);
        if (star.length < starLength) {
            star = new double[starLength];
        }
        for (int at = 0, k = slotsOfNode.start(node); at < starLength; at += WIDTH, k++) {
            int a = corners[slotsOfNode.member(k) ^ 1];
            int b = corners[slotsOfNode.member(k) ^ 2];
            int c = corners[slotsOfNode.member(k) ^ 3];
            star[at + VOLUME] = Delaunay3d.sixVolumes(xyz, node, a, b, c);
            star[at + EDGES] = 0;
            for (int i = 0; i < 3; i++) {
                int j = (i + 1) % 3;
                int l = (i + 2) % 3;
                star[at + VOLUME + 1 + i] = span(a, c, j) * span(a, b, l) - span(a, c, l) * span(a, b, j);
                double u = span(a, node, i);
                double v = span(b, node, i);
                double w = span(c, node, i);
                star[at + EDGES] += 4 * (u * u + v * v + w * w) - (u + v + w) * (u + v + w);
                star[at + EDGES + 1 + i] = 2 * (u + v + w);
            }
        }
    }

    private double span(int from, int to, int axis) {
        return xyz[3 * to + axis] - xyz[3 * from + axis];
    }
}
