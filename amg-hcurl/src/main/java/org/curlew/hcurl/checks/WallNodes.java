package org.curlew.hcurl.checks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.io.InputException;
import org.curlew.sparse.indices.Indices;

/** Tells a finest level what the input knows of its walls' nodes, and of the nodes' positions. */
public final class WallNodes {
    private final EdgeLevel level;
    private final Renumbering order;
    private final EdgeEnds source;
    // For each column of the source, its number among the level's free and wall nodes.
    private final int[] numbers;
    private final int[] ends;
    private int count;
    private boolean fits = true;

    /** Reads the ends from a gradient: the one that the level was made from, or one over all nodes. */
    public WallNodes(EdgeLevel level, Renumbering order, EdgeEnds source) {
        this.level = level;
        this.order = order;
        this.source = source;
        numbers = Indices.filled(source.ground, -1);
        ends = new int[2 * level.edgeCount()];
        count = level.nodeCount();
        int[] columns = Indices.filled(level.nodeCount(), -1);
        for (int k = 0; k < ends.length && fits; k++) {
            int node = k % 2 == 0 ? level.tail(k / 2) : level.head(k / 2);
            int column = source.column(order.originalEdges()[k / 2], k % 2);
            if (node == level.ground()) {
                ends[k] = column < 0 ? Walls.UNKNOWN : wallNode(column);
                fits = column < 0 || ends[k] >= level.nodeCount();
            } else if (column >= 0 && columns[node] < 0 && numbers[column] < 0) {
                columns[node] = column;
                ends[k] = numbers[column] = node;
            } else {
                ends[k] = node;
                fits = column >= 0 && numbers[column] == node;
            }
        }
    }

    /** Whether the source has the level's edges, between the same nodes and in the same directions. */
    public boolean fits() {
        return fits;
    }

    /** The level with its walls' nodes. Those at the ends of a constrained row are neighbours. */
    public EdgeLevel withWalls(int[] constrainedRows) {
        IntStream.Builder pairs = IntStream.builder();
        for (int row : constrainedRows) {
            int tail = source.column(row, 0);
            int head = source.column(row, 1);
            if (tail >= 0 && head >= 0 && Math.min(wallNode(tail), wallNode(head)) >= level.nodeCount()) {
                pairs.add(numbers[tail]).add(numbers[head]);
            }
        }
        return level.withWallNodes(ends, pairs.build().toArray());
    }

    /** Positions in the level's numbers, from those of the source's columns or else of the free nodes' own gradient. */
    public double[][] positions(double[][] axes, int columnsOfG) {
        boolean ofSource = axes[0].length == numbers.length;
        if (Arrays.stream(axes).anyMatch(axis -> axis.length != (ofSource ? numbers.length : columnsOfG))) {
            throw new InputException("there are coordinates for " + axes[0].length + " nodes, but G has " + columnsOfG
                    + " columns; give one array for each axis, with a value for each column");
        }
        double[][] positions = new double[axes.length][count];
        for (int axis = 0; axis < axes.length; axis++) {
            Arrays.fill(positions[axis], Double.NaN);
            for (int k = 0; k < (ofSource ? numbers.length : level.nodeCount()); k++) {
                int node = ofSource ? numbers[k] : k;
                if (node >= 0) {
                    positions[axis][node] = axes[axis][ofSource ? k : order.originalNodes()[k]];
                }
            }
        }
        return positions;
    }

    private int wallNode(int column) {
        if (numbers[column] < 0) {
            numbers[column] = count++;
        }
        return numbers[column];
    }
}
