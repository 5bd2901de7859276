package org.curlew.hcurl.nullspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** Finds the combinations of candidate fields that A takes to zero. */
final class NullFields {
    // Their energies are compared densely.
    private static final int MOST_IN_DOUBT = 1500;
    private static final double LEAST_NOISE = 1e-12;
    private static final double WHOLE = 1e-4;

    private NullFields() {}

    /** The null fields as columns, where an energy below {@code noise} times that on A's diagonal is zero. */
    static CsrMatrix among(CsrMatrix candidates, EdgeLevel level, double noise) {
        if (candidates.numColumns() == 0) {
            return candidates;
        }
        CsrMatrix a = level.matrix();
        CsrMatrix fields = WallPotentials.completed(candidates, level);
        CsrMatrix energies = a.galerkin(fields);
        double[] sizes = Energies.of(a.diagonal(), fields.transposed());
        Arrays.setAll(sizes, field -> Math.max(noise, LEAST_NOISE) * sizes[field]);
        int[] sure = Indices.where(sizes.length, field -> energies.get(field, field) <= sizes[field]);
        int[] doubtful = Indices.where(sizes.length, field -> energies.get(field, field) > sizes[field]);
        List<double[]> combinations = doubtful.length > MOST_IN_DOUBT
                ? List.of()
                : nullVectors(energies.permuted(doubtful), Indices.pick(sizes, doubtful));
        var chosen = new Triplets(sizes.length, sure.length + combinations.size());
        for (int m = 0; m < sure.length; m++) {
            chosen.add(sure[m], m, 1);
        }
        for (int m = 0; m < combinations.size(); m++) {
            for (int k = 0; k < doubtful.length; k++) {
                chosen.add(doubtful[k], sure.length + m, combinations.get(m)[k]);
            }
        }
        return fields.times(chosen.toMatrix().withoutZeros())
                .map((e, field, value) -> nearestWhole(value))
                .withoutZeros();
    }

    /** Elimination in order: a field with no energy left is, with the multiples of those before it, a null vector. */
    private static List<double[]> nullVectors(CsrMatrix energies, double[] noise) {
        int size = noise.length;
        double[][] rows = new double[size][size];
        double[][] mixtures = new double[size][size];
        List<double[]> found = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            energies.addRowTo(i, 1, rows[i]);
            mixtures[i][i] = 1;
            for (int k = 0; k < i; k++) {
                if (rows[k][k] > 0 && rows[i][k] != 0) {
                    double multiple = -rows[i][k] / rows[k][k];
                    Vectors.addScaled(multiple, rows[k], rows[i]);
                    Vectors.addScaled(multiple, mixtures[k], mixtures[i]);
                }
            }
            double[] mixture = mixtures[i];
            if (rows[i][i]
                    <= IntStream.rangeClosed(0, i)
                            .mapToDouble(k -> mixture[k] * mixture[k] * noise[k])
                            .sum()) {
                rows[i][i] = 0;
                found.add(Arrays.stream(mixture).map(NullFields::nearestWhole).toArray());
            }
        }
        return found;
    }

    /** A null field has whole values, and rounding to them takes away the error of the solves. */
    private static double nearestWhole(double value) {
        return Math.abs(value - Math.rint(value)) < WHOLE ? Math.rint(value) : value;
    }
}
