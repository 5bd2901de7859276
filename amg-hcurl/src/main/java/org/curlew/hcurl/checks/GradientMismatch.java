package org.curlew.hcurl.checks;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.curlew.gamg.arithmetic.PackedCholesky;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.Note;
import org.curlew.io.Wording;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/**
 * Finds a G that belongs to another A. A large g'Ag proves nothing, since the matrix may be mostly mass. So at a
 * sample of nodes this looks for proof in A's block on the node's edges: edges that A does not couple, or a vector of
 * almost no energy that differs from g in its signs or sizes.
 */
final class GradientMismatch {
    private static final int SAMPLE = 101;
    private static final int FEWEST_EDGES = 3;
    private static final int MOST_EDGES = 64;
    private static final int FEWEST_WITNESSES = 3;
    private static final double PLAINLY_GRADIENT = 0.003;
    private static final double GAIN_BY_SIGNS = 0.05;
    private static final double GAIN_BY_SIZES = 0.003;
    private static final double SMALLEST_ENTRY = 0.1;
    private static final int SWEEPS = 20;

    private enum Fault {
        ORDER("A does not couple the edges that G puts at %s; G's rows seem to be in another order than A's, or from"
                + " another mesh"),
        SIGNS("other signs would make a gradient at %s; A and G seem to orient the edges differently, so give G -1 at"
                + " the node where A's edge starts"),
        SIZES("other sizes would make a gradient at %s; if A's unknowns are tangential components rather than"
                + " circulations, divide each row of G by its edge's length"),
        NONE("");

        private final String message;

        Fault(String message) {
            this.message = message;
        }
    }

    private GradientMismatch() {}

    static Optional<Note> find(EdgeLevel level, NodeMasses masses, IntToLongFunction usersNodes) {
        CsrMatrix stars = level.edgesAtNodes();
        int[] eligible = Indices.where(
                level.nodeCount(),
                node -> stars.rowLength(node) >= FEWEST_EDGES && stars.rowLength(node) <= MOST_EDGES);
        int[] sample = new int[Math.min(SAMPLE, eligible.length)];
        Arrays.setAll(sample, k -> eligible[(int) ((long) k * eligible.length / sample.length)]);
        int[] heavy = Arrays.stream(sample)
                .filter(node -> !(masses.share(node) < PLAINLY_GRADIENT))
                .toArray();
        if (2 * heavy.length <= sample.length) {
            return Optional.empty();
        }
        var wanted = new BitSet();
        Arrays.stream(heavy).flatMap(node -> stars.columnsOf(node)).forEach(wanted::set);
        CsrMatrix rows = level.rows(wanted::get);
        Map<Fault, Integer> votes = new EnumMap<>(Fault.class);
        Fault commonest = Fault.ORDER;
        var witnesses = new LongArrayList();
        for (int node : heavy) {
            Fault fault = fault(block(rows, stars, node));
            if (fault != Fault.NONE) {
                witnesses.add(usersNodes.applyAsLong(node));
                commonest = votes.merge(fault, 1, Integer::sum) > votes.getOrDefault(commonest, 0) ? fault : commonest;
            }
        }
        if (witnesses.size() < FEWEST_WITNESSES
                || 2 * witnesses.size() <= sample.length
                || (commonest == Fault.ORDER && !hasSlowError(level.matrix()))) {
            return Optional.empty();
        }
        return Optional.of(Note.of("G is not the gradient for this A at " + witnesses.size() + " of " + sample.length
                + " nodes tried: " + commonest.message.formatted(Wording.named("node", witnesses.toArray()))));
    }

    /** A on a node's edges, signed so that the node's gradient is all ones. */
    private static double[][] block(CsrMatrix a, CsrMatrix stars, int node) {
        int first = stars.rowStart(node);
        double[][] block = new double[stars.rowLength(node)][stars.rowLength(node)];
        for (int p = 0; p < block.length; p++) {
            for (int q = 0; q < block.length; q++) {
                double entry = a.get(stars.column(first + p), stars.column(first + q));
                block[p][q] = stars.value(first + p) * stars.value(first + q) * entry;
            }
        }
        return block;
    }

    private static Fault fault(double[][] block) {
        if (reach(block, 0, new boolean[block.length]) < block.length) {
            return Fault.ORDER;
        }
        double[] ones = new double[block.length];
        Arrays.fill(ones, 1);
        double given = quotient(block, ones);
        double[] softest = softestVector(block);
        if (quotient(block, Arrays.stream(softest).map(v -> v < 0 ? -1 : 1).toArray()) < GAIN_BY_SIGNS * given) {
            return Fault.SIGNS;
        }
        boolean full = Arrays.stream(softest).allMatch(v -> Math.abs(v) > SMALLEST_ENTRY);
        return full && quotient(block, softest) < GAIN_BY_SIZES * given ? Fault.SIZES : Fault.NONE;
    }

    private static int reach(double[][] block, int p, boolean[] seen) {
        seen[p] = true;
        int count = 1;
        for (int q = 0; q < block.length; q++) {
            count += !seen[q] && block[p][q] != 0 ? reach(block, q, seen) : 0;
        }
        return count;
    }

    /** v'Bv / v'Dv. */
    private static double quotient(double[][] block, double[] v) {
        double energy = 0;
        double size = 0;
        for (int p = 0; p < block.length; p++) {
            energy += v[p] * Vectors.dot(block[p], v);
            size += v[p] * block[p][p] * v[p];
        }
        return energy / size;
    }

    /** The vector of least quotient, by inverse iteration, with 1 as its largest size. */
    private static double[] softestVector(double[][] block) {
        int size = block.length;
        double[] packed = new double[PackedCholesky.length(size)];
        for (int p = 0; p < size; p++) {
            System.arraycopy(block[p], 0, packed, PackedCholesky.length(p), p + 1);
            packed[PackedCholesky.length(p) + p] *= 1 + 1e-4;
        }
        PackedCholesky.factor(packed, 0, size);
        double[] v = Vectors.random(size, 1);
        for (int step = 0; step < 6; step++) {
            Arrays.setAll(v, p -> block[p][p] * v[p]);
            PackedCholesky.solve(packed, 0, size, v, 0);
            Vectors.scale(1 / Vectors.maxNorm(v), v);
        }
        return v;
    }

    /** Pure mass on rectangles couples no edges at a node either, but leaves no error that relaxation cannot remove. */
    private static boolean hasSlowError(CsrMatrix a) {
        double[] error = Vectors.random(a.numRows(), 1);
        double[] zero = new double[error.length];
        Smoother sweep = Smoothers.gaussSeidel(a);
        for (int k = 0; k < SWEEPS; k++) {
            sweep.presmooth(zero, error);
        }
        return Vectors.maxNorm(error) > 1e-3;
    }
}
