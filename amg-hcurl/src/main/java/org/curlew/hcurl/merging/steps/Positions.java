package org.curlew.hcurl.merging.steps;

import java.util.Arrays;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** The nodes' positions on one level, as an array for each axis if the input has them. They only break ties: in a cell whose three sides all differ in length, the smallest face dominates A, and ties both of its sides alike. The shorter one must merge first. */
public record Positions(double[][] axes) {
    private static final double MUCH_LONGER = 3;
    // Enough to make a tie weak beside an equal one, and no more.
    private static final double DISCOUNT = 0.5;

    /** The ties, less firm between nodes that lie much further apart than one of them does from its nearest. */
    public CsrMatrix breakTies(CsrMatrix ties) {
        if (axes.length == 0) {
            return ties;
        }
        double[] reach = new double[ties.numRows()];
        double[] furthest = new double[reach.length];
        Ranges.over(reach.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double nearest = Double.POSITIVE_INFINITY;
                for (int k = ties.rowStart(i); k < ties.rowEnd(i); k++) {
                    double square = squaredDistance(i, ties.column(k));
                    nearest = square < nearest ? square : nearest;
                    furthest[i] = square > furthest[i] ? square : furthest[i];
                }
                reach[i] = MUCH_LONGER * MUCH_LONGER * nearest;
            }
        });
        return ties.map((i, j, tie) -> {
            boolean even = furthest[i] <= reach[i] && furthest[j] <= reach[j];
            double square = even ? 0 : squaredDistance(i, j);
            return square > reach[i] || square > reach[j] ? DISCOUNT * tie : tie;
        });
    }

    /** The aggregates' centres. */
    public Positions of(Aggregates aggregates) {
        int[] labels = aggregates.labels();
        int[] sizes = new int[aggregates.count()];
        Arrays.stream(labels).forEach(label -> sizes[label]++);
        double[][] centres = new double[axes.length][sizes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            for (int node = 0; node < labels.length; node++) {
                centres[axis][labels[node]] += coordinate(axis, node) / sizes[labels[node]];
            }
        }
        return new Positions(centres);
    }

    private double squaredDistance(int i, int j) {
        double sum = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            double extent = coordinate(axis, i) - coordinate(axis, j);
            sum += extent * extent;
        }
        return sum;
    }

    private double coordinate(int axis, int node) {
        return node < axes[axis].length ? axes[axis][node] : Double.NaN;
    }
}
