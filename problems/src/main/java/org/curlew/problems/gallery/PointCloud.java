package org.curlew.problems.gallery;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.curlew.sparse.indices.Indices;

/**
 * Random points that keep their distance (Poisson-disc sampling). The Delaunay cells of
 * such points have no short edges, and no lattice shows in them.
 */
final class PointCloud {
    private final int dimension;
    private final ToDoubleFunction<double[]> spacing;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double low;
    private final int binsPerSide;
    private final int[] firstInBin;
    private final IntArrayList nextInBin = new IntArrayList();
    private final DoubleArrayList coordinates = new DoubleArrayList();

    /** An empty cloud in the square or cube from {@code low} to 1. */
    PointCloud(int dimension, double low, double smallestSpacing, ToDoubleFunction<double[]> spacing) {
        this.dimension = dimension;
        this.spacing = spacing;
        this.low = low;
        binsPerSide = (int) Math.ceil((1 - low) / (2 * smallestSpacing));
        firstInBin = Indices.filled((int) Math.pow(binsPerSide, dimension), -1);
    }

    double spacingAt(double[] point) {
        return spacing.applyAsDouble(point);
    }

    int size() {
        return nextInBin.size();
    }

    double[] coordinates() {
        return coordinates.toArray();
    }

    /** Adds the point unless another is within the given share of the spacing. */
    void offer(double[] point, double share) {
        if (isCrowded(point, share * spacingAt(point))) {
            return;
        }
        coordinates.add(point, 0, dimension);
        int bin = 0;
        for (int axis = dimension - 1; axis >= 0; axis--) {
            bin = bin * binsPerSide + bin(point[axis]);
        }
        nextInBin.add(firstInBin[bin]);
        firstInBin[bin] = size() - 1;
    }

    /** Fills the domain, outwards from the points so far. With an axis that is not -1, each stays in its plane. */
    void grow(Predicate<double[]> domain, int frozenAxis) {
        double[] origin = new double[dimension];
        double[] step = new double[dimension];
        double[] candidate = new double[dimension];
        for (int i = 0; i < size(); i++) {
            System.arraycopy(coordinates.buffer, dimension * i, origin, 0, dimension);
            for (int attempt = 0; attempt < 12 * dimension; attempt++) {
                double scale = spacingAt(origin) * random.nextDouble(1, 1.6) / randomStep(step, frozenAxis);
                for (int axis = 0; axis < dimension; axis++) {
                    candidate[axis] = origin[axis] + scale * step[axis];
                }
                if (domain.test(candidate)) {
                    offer(candidate, 1);
                }
            }
        }
    }

    /** Sets a step in a uniformly random direction, and returns its length. */
    private double randomStep(double[] step, int frozenAxis) {
        double squared;
        do {
            squared = 0;
            for (int axis = 0; axis < dimension; axis++) {
                step[axis] = axis == frozenAxis ? 0 : 2 * random.nextDouble() - 1;
                squared += step[axis] * step[axis];
            }
        } while (squared > 1 || squared == 0);
        return Math.sqrt(squared);
    }

    private boolean isCrowded(double[] point, double radius) {
        int lastZ = dimension == 2 ? 0 : bin(point[2] + radius);
        for (int z = dimension == 2 ? 0 : bin(point[2] - radius); z <= lastZ; z++) {
            for (int y = bin(point[1] - radius), lastY = bin(point[1] + radius); y <= lastY; y++) {
                for (int x = bin(point[0] - radius), lastX = bin(point[0] + radius); x <= lastX; x++) {
                    for (int i = firstInBin[(z * binsPerSide + y) * binsPerSide + x]; i >= 0; i = nextInBin.get(i)) {
                        if (squaredDistance(point, i) < radius * radius) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    private double squaredDistance(double[] point, int other) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double difference = point[axis] - coordinates.get(dimension * other + axis);
            sum += difference * difference;
        }
        return sum;
    }

    private int bin(double coordinate) {
        return Math.max(0, Math.min(binsPerSide - 1, (int) ((coordinate - low) / (1 - low) * binsPerSide)));
    }
}
