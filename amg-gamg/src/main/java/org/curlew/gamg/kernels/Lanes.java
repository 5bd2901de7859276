package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.Ranges;

/**
 * How many vectors a kernel takes in one pass. They lie interleaved in one array, so that an entry of the matrix, once
 * fetched, meets all of them in one cache line.
 */
public enum Lanes {
    ONE(0),
    /** The three components of a nodal field, in four places. Only a triangle and a flat layout take these. */
    SPATIAL(2),
    EIGHT(3);

    /** The number of vectors. */
    public final int count;
    /** Row i begins at {@code i << shift}. */
    final int shift;

    Lanes(int shift) {
        this.shift = shift;
        count = 1 << shift;
    }

    /** Hands vectors and the places for their images over in blocks, and singly those too few to repay a block. */
    public void inBlocks(
            double[][] x,
            double[][] y,
            BiConsumer<double[][], double[][]> block,
            BiConsumer<double[], double[]> single) {
        int done = 0;
        for (; 4 * (x.length - done) >= 3 * count; done += count) {
            int end = Math.min(x.length, done + count);
            block.accept(Arrays.copyOfRange(x, done, end), Arrays.copyOfRange(y, done, end));
        }
        for (; done < x.length; done++) {
            single.accept(x[done], y[done]);
        }
    }

    /** Room for vectors of so many rows. */
    public double[] vector(int rows) {
        return new double[Math.multiplyExact(rows, count)];
    }

    /** Puts up to {@link #count} vectors side by side, with zeros in the lanes left over. */
    public void interleave(double[][] vectors, double[] block) {
        Ranges.over(block.length >> shift, 512).forEach((from, to) -> {
            for (int lane = 0; lane < count; lane++) {
                double[] vector = lane < vectors.length ? vectors[lane] : null;
                for (int i = from; i < to; i++) {
                    block[(i << shift) + lane] = vector == null ? 0 : vector[i];
                }
            }
        });
    }

    /** The reverse of {@link #interleave}. */
    public void separate(double[] block, double[][] vectors) {
        Ranges.over(block.length >> shift, 512).forEach((from, to) -> {
            for (int lane = 0; lane < vectors.length; lane++) {
                double[] vector = vectors[lane];
                for (int i = from; i < to; i++) {
                    vector[i] = block[(i << shift) + lane];
                }
            }
        });
    }

    /** Copies one lane of a block into a vector, and returns that. */
    public double[] take(double[] block, int lane, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] = block[(i << shift) + lane];
        }
        return vector;
    }

    /** Copies a vector into one lane of a block. */
    public void put(double[] vector, double[] block, int lane) {
        for (int i = 0; i < vector.length; i++) {
            block[(i << shift) + lane] = vector[i];
        }
    }

    /** A preconditioner of some size as a map between blocks, for one thread. */
    public BiConsumer<double[], double[]> lift(ApproximateInverse inverse, int size) {
        if (this == ONE) {
            return inverse::apply;
        }
        double[][] sources = new double[count][size];
        double[][] images = new double[count][size];
        return (r, z) -> {
            separate(r, sources);
            inverse.applyToAll(sources, images);
            interleave(images, z);
        };
    }
}
