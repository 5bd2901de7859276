package org.curlew.gamg;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Triplets;

/** Seeded matrices and splittings. */
public final class Examples {
    private Examples() {}

    /** B'B + I/2 for a B with three entries of either sign in each row: positive definite, but no M-matrix. */
    public static CsrMatrix positiveDefinite(int size, long seed) {
        var random = new Random(seed);
        var entries = new Triplets(size, size);
        for (int k = 0; k < 3 * size; k++) {
            entries.add(k / 3, random.nextInt(size), random.nextGaussian());
        }
        CsrMatrix b = entries.toMatrix();
        return b.transposed().times(b).plus(0.5, CsrMatrix.identity(size));
    }

    /** The finite-difference Laplacian on a cube of the given dimension, with Dirichlet conditions. */
    public static CsrMatrix poisson(int side, int dimension) {
        return diffusion(side, dimension, () -> 1);
    }

    /** The same, with a conductance for each link. */
    public static CsrMatrix diffusion(int side, int dimension, DoubleSupplier conductances) {
        int n = (int) Math.pow(side, dimension);
        var a = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            for (int stride = 1; stride < n; stride *= side) {
                int place = i / stride % side;
                double c = conductances.getAsDouble();
                a.add(i, i, place == 0 ? 2 * c : c);
                if (place + 1 < side) {
                    a.add(i + stride, i + stride, c).add(i, i + stride, -c).add(i + stride, i, -c);
                }
            }
        }
        return a.toMatrix();
    }

    /** Rows of R with signed weights and uneven lengths; each further unknown is interior with the given chance. */
    public static Splitting splitting(int size, int coarseSize, double interiorChance, long seed) {
        var random = new Random(seed);
        var r = new Triplets(coarseSize, size);
        int spacing = size / coarseSize;
        for (int i = 0; i < size; i++) {
            double weight = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 2);
            if (i % spacing == 0 && i / spacing < coarseSize) {
                r.add(i / spacing, i, weight);
            } else if (random.nextDouble() >= interiorChance) {
                r.add(random.nextInt(coarseSize), i, weight);
            }
        }
        return Splitting.of(r.toMatrix());
    }

    /** Does some work on a number of threads. */
    public static <T> T onThreads(int count, Supplier<T> work) {
        int usual = Threads.count();
        Threads.setCount(count);
        try {
            return work.get();
        } finally {
            Threads.setCount(usual);
        }
    }
}
