package org.curlew.hcurl.merging.steps;

import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.Matrices;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;

/** Small levels for the steps of merging. */
final class Levels {
    static final Coefficient ONE = Coefficient.constant(1);

    private Levels() {}

    /** A grid with its nodes moved and shuffled, so that no two ties are equal. */
    static Mesh irregular(CellType type, int n, long seed) {
        var random = new Random(seed);
        return Grids.unit(type, n)
                .moved(point -> Arrays.stream(point)
                        .map(x -> x + 0.2 * random.nextDouble() / n)
                        .toArray())
                .shuffled(seed);
    }

    /** From 0.001 to 1000, by cell. */
    static Coefficient scattered(Mesh mesh, long seed) {
        double[] powers = new Random(seed).doubles(mesh.cellCount(), -3, 3).toArray();
        return (m, cell) -> Math.pow(10, powers[cell]);
    }

    /** Without walls, and with the mesh's own numbers for nodes and edges. */
    static EdgeLevel natural(Mesh mesh, Coefficient mu, Coefficient beta) {
        EdgeSpace space = EdgeSpace.natural(mesh);
        return EdgeLevel.of(space.matrix(mu, beta), space.gradient());
    }

    static EdgeLevel walled(EdgeSpace space, Coefficient mu) {
        return EdgeSystem.builder(Discretisation.of(space, mu, ONE)).build().level();
    }

    static double[] randomSigns(int count, long seed) {
        return new Random(seed)
                .ints(count, 0, 2)
                .mapToDouble(bit -> 2 * bit - 1)
                .toArray();
    }

    /** The level with A times a factor, and with the edges of negative sign turned round. */
    static EdgeLevel scaledAndFlipped(EdgeLevel level, double factor, double[] signs) {
        return EdgeLevel.of(
                level.matrix().map((e, f, value) -> factor * signs[e] * signs[f] * value),
                level.gradient().map((e, node, value) -> signs[e] * value));
    }

    /** The ties of a chain, in which the k-th joins vertices k and k + 1. */
    static double[][] dense(CsrMatrix matrix) {
        return Matrices.getArray(matrix);
    }
}
