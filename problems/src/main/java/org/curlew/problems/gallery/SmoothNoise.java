package org.curlew.problems.gallery;

import java.util.Random;
import java.util.stream.IntStream;
import org.curlew.sparse.indices.Tabulate;

/** Seeded white noise of variance 1 on the voxels of the unit cube, blurred by a Gaussian one voxel wide. */
final class SmoothNoise {
    private static final int REACH = 4;
    private static final double[] BELL = IntStream.rangeClosed(-REACH, REACH)
            .mapToDouble(k -> StrictMath.exp(-k * k / 2.0) / Math.sqrt(2 * Math.PI))
            .toArray();

    private final int side;
    private final double[] values;

    SmoothNoise(int side) {
        this.side = side;
        // Only this generator's Gaussians are specified to the bit.
        var random = new Random(1);
        double[] white = Tabulate.doubles(side * side * side, k -> random.nextGaussian());
        values = blurred(blurred(blurred(white, 1), side), side * side);
    }

    double at(double[] p) {
        return values[(int) (p[0] * side) + side * ((int) (p[1] * side) + side * (int) (p[2] * side))];
    }

    private double[] blurred(double[] given, int stride) {
        double[] result = new double[given.length];
        for (int voxel = 0; voxel < given.length; voxel++) {
            int place = voxel / stride % side;
            for (int k = -REACH; k <= REACH; k++) {
                int wrapped = Math.floorMod(place + k, 2 * side);
                int mirrored = Math.min(wrapped, 2 * side - 1 - wrapped);
                result[voxel] += BELL[k + REACH] * given[voxel + (mirrored - place) * stride];
            }
        }
        return result;
    }
}
