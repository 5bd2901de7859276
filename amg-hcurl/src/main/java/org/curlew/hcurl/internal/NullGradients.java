package org.curlew.hcurl.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.internal.DisjointSets;
import org.curlew.sparse.internal.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The gradients that A takes to zero, as the columns of a matrix N: one for each node without mass, and one for each
 * conductor that floats among such nodes, whose potential can rise as a whole.
 */
final class NullGradients {
    private static final double LARGEST_SHIFT = 1e-10;
    private static final double SMALLEST_SHIFT = 1e-13;

    private static final double NEGLIGIBLE = 2e-15;
    private static final double GAIN_PER_ROUND = 1e-9;
    private static final int ROUNDS = 3;

    private final CsrMatrix basis;
    private final CsrMatrix adjoint;
    private final int[] potential;
    private final double shift;
    private final double basisSize;

    private final double zeroLevel;
    private @Nullable Laplacian laplacian;

    private record Laplacian(CsrMatrix matrix, ApproximateInverse cycle) {}

    NullGradients(EdgeLevel level, NodeMasses masses, Reduction reduction) {
        zeroLevel = masses.zeroLevel();

        potential = potentials(level, masses);
        // A shift above the weakest mass would hide that from the preconditioner; a smaller one magnifies round-off.
        shift = Math.max(SMALLEST_SHIFT, Math.min(LARGEST_SHIFT, masses.lowestShareAbove(zeroLevel)));

        basis = reduction.fromCirculations(independentGradients(level, potential));
        adjoint = basis.transposed();
        basisSize = Vectors.maxNorm(basis.absoluteRowSums());
    }

    /** The share of its diagonal entry to add to an edge, so that multigrid gets a definite matrix. */
    double shift(EdgeLevel level, int edge) {
        return potential[level.tail(edge)] == potential[level.head(edge)] ? 0 : shift;
    }

    /** The relative size of the round-off in A, and so of the null part that it can leave in A x. */
    double roundOff() {
        return zeroLevel;
    }

    /** v less its orthogonal projection on these gradients, to round-off. */
    double[] removeFrom(double[] v) {
        double[] rest = v.clone();
        double size = Vectors.norm(v) * basisSize;
        for (int round = 0; round < ROUNDS; round++) {
            double[] divergence = adjoint.times(rest);
            double left = Vectors.norm(divergence);
            if (left <= NEGLIGIBLE * size) {
                break;
            }
            Stopping rule = Stopping.standard().withTolerance(Math.max(GAIN_PER_ROUND, NEGLIGIBLE / 10 * size / left));
            Laplacian nodal = laplacian();
            double[] values = KrylovMethod.PCG
                    .solve(nodal.matrix, nodal.cycle, divergence, new double[divergence.length], rule)
                    .x();
            basis.residual(rest, values, rest);
        }
        return rest;
    }

    /** N'N is set up on first use, since a b that is plainly compatible does not need it. */
    private synchronized Laplacian laplacian() {
        if (laplacian == null) {
            CsrMatrix matrix = adjoint.symmetricProduct(basis);
            laplacian = new Laplacian(matrix, RugeStueben.cycleFor(matrix));
        }
        return laplacian;
    }

    /** For each node and the ground, the highest node to which mass ties it. */
    private static int[] potentials(EdgeLevel level, NodeMasses masses) {
        CsrMatrix nodal = level.nodalMatrix();
        double zero = masses.zeroLevel();
        var sets = new DisjointSets(level.nodeCount() + 1);
        for (int i = 0; i < level.nodeCount(); i++) {
            if (!masses.hasMass(i)) {
                continue;
            }
            double toGround = 0;
            boolean tied = false;
            for (int k = nodal.rowStart(i); k < nodal.rowEnd(i); k++) {
                int j = nodal.column(k);
                toGround += nodal.value(k);
                double noise = zero * Math.min(masses.size(i), masses.size(j));
                if (j != i && masses.hasMass(j) && Math.abs(nodal.value(k)) > noise) {
                    sets.join(i, j);
                    tied = true;
                }
            }
            if (!tied || toGround > 2 * zero * masses.size(i)) {
                sets.join(i, level.ground());
            }
        }
        return IntStream.rangeClosed(0, level.nodeCount()).map(sets::highest).toArray();
    }

    /** In a part of the mesh that does not touch the ground, one potential is held at zero. */
    private static CsrMatrix independentGradients(EdgeLevel level, int[] potential) {
        var parts = new DisjointSets(potential.length);
        for (int edge = 0; edge < level.edgeCount(); edge++) {
            parts.join(potential[level.tail(edge)], potential[level.head(edge)]);
        }
        int[] kept = Indices.where(level.nodeCount(), node -> potential[node] == node && parts.highest(node) != node);
        int[] column = Indices.positions(kept, level.nodeCount() + 1);
        int[] tails = new int[level.edgeCount()];
        int[] heads = new int[level.edgeCount()];
        Arrays.setAll(column, node -> column[node] < 0 ? kept.length : column[node]);
        Arrays.setAll(tails, edge -> column[potential[level.tail(edge)]]);
        Arrays.setAll(heads, edge -> column[potential[level.head(edge)]]);
        return EdgeLevel.incidence(tails, heads, kept.length);
    }
}
