package org.curlew.mesh.io;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.indices.Groups;

/** A bounding volume hierarchy. A box is its lowest x, y and z, and then its highest. Each has a kind, which is one bit. */
final class BoxTree {
    static final int ALL_KINDS = -1;
    private static final int LEAF = 8;
    private static final int SAMPLE = 32;

    private final double[][] boxes;
    private final int[] kinds;
    private final int[] order;
    private final Node root;

    /** The boxes from one place in the order to another. A leaf has no children. */
    private static final class Node {
        final double[] bounds = empty();
        Node[] children = {};
        int kinds;
        int from;
        int to;

        void add(double[] box, int kindsInBox) {
            include(bounds, box, 0);
            include(bounds, box, 3);
            kinds |= kindsInBox;
        }
    }

    BoxTree(double[][] boxes, int[] kinds) {
        this.boxes = boxes;
        this.kinds = kinds;
        order = Groups.byLabel(kinds, Arrays.stream(kinds).max().orElse(0) + 1).members();
        root = build(0, order.length);
    }

    static double[] empty() {
        double[] box = new double[6];
        Arrays.fill(box, 0, 3, Double.POSITIVE_INFINITY);
        Arrays.fill(box, 3, 6, Double.NEGATIVE_INFINITY);
        return box;
    }

    /** Grows a box until it holds the point that starts at an offset. */
    static void include(double[] box, double[] point, int offset) {
        for (int axis = 0; axis < 3; axis++) {
            double x = point[offset + axis];
            box[axis] = x < box[axis] ? x : box[axis];
            box[axis + 3] = x > box[axis + 3] ? x : box[axis + 3];
        }
    }

    /** Visits the numbers of the boxes of some kinds that meet a given one. */
    void forEachMeeting(double[] box, int wanted, IntConsumer visitor) {
        visit(root, box, wanted, visitor);
    }

    private void visit(Node node, double[] box, int wanted, IntConsumer visitor) {
        for (Node child : node.children) {
            if ((child.kinds & wanted) != 0 && meet(child.bounds, box)) {
                visit(child, box, wanted, visitor);
            }
        }
        for (int k = node.from; k < node.to; k++) {
            if ((kinds[order[k]] & wanted) != 0 && meet(boxes[order[k]], box)) {
                visitor.accept(order[k]);
            }
        }
    }

    private static boolean meet(double[] a, double[] b) {
        return a[0] <= b[3] && b[0] <= a[3] && a[1] <= b[4] && b[1] <= a[4] && a[2] <= b[5] && b[2] <= a[5];
    }

    private Node build(int from, int to) {
        var node = new Node();
        if (to - from <= LEAF) {
            node.from = from;
            node.to = to;
            for (int k = from; k < to; k++) {
                node.add(boxes[order[k]], kinds[order[k]]);
            }
            return node;
        }
        int middle = split(from, to);
        node.children = new Node[] {build(from, middle), build(middle, to)};
        for (Node child : node.children) {
            node.add(child.bounds, child.kinds);
        }
        return node;
    }

    /** Parts the kinds first, and then halves the widest spread of the lowest corners. */
    private int split(int from, int to) {
        if (kinds[order[from]] != kinds[order[to - 1]]) {
            int alike = from;
            while (kinds[order[alike]] == kinds[order[from]]) {
                alike++;
            }
            return alike;
        }
        double[] spread = empty();
        for (int k = from; k < to; k += 1 + (to - from) / SAMPLE) {
            include(spread, boxes[order[k]], 0);
        }
        int axis = Triples.largestComponent(
                new double[] {spread[3] - spread[0], spread[4] - spread[1], spread[5] - spread[2]});
        double cut = spread[axis] / 2 + spread[axis + 3] / 2;
        int middle = from;
        for (int k = from; k < to; k++) {
            int box = order[k];
            if (boxes[box][axis] < cut) {
                order[k] = order[middle];
                order[middle++] = box;
            }
        }
        return middle == from || middle == to ? (from + to) >>> 1 : middle;
    }
}
