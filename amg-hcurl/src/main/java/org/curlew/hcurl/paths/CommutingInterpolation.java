package org.curlew.hcurl.paths;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.curlew.gamg.arithmetic.PackedCholesky;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;

/**
 * A sparse stand-in for the ideal P, which has the least energy of all with RP = I. This one lowers the trace of P'AP on a fixed
 * pattern, by conjugate gradients. It starts from the least rows with P G_c = G P_n, and moves only along circulations among a
 * row's coarse edges, which keep that relation exactly. As in the paper, the edges of a matched path share its value evenly.
 */
final class CommutingInterpolation implements Interpolation {
    // More save no iteration.
    private static final int STEPS = 3;
    // Of the trace of P'AP.
    private static final double SETTLED = 1e-10;

    private final EdgeLevel level;
    private final int[] from;
    private final int[] to;
    private final CsrMatrix nodal;
    private final CsrMatrix onPaths;
    private final CsrMatrix pattern;

    /** The first so many of the paths are the matched ones. */
    CommutingInterpolation(EdgeLevel level, Reach reach, int matched) {
        this.level = level;
        List<CoarsePath> paths = reach.paths();
        from = paths.stream().mapToInt(CoarsePath::from).toArray();
        to = paths.stream().mapToInt(CoarsePath::to).toArray();
        nodal = reach.nodalProlongation();
        CsrMatrix sums = CoarsePath.sums(paths, level);
        onPaths = sums.filter((c, edge, sign) -> c < matched)
                .map((c, edge, sign) -> sign / sums.rowLength(c))
                .transposed();
        pattern = reach.pattern()
                .filter((edge, c, any) -> onPaths.rowLength(edge) == 0)
                .plus(1, onPaths);
    }

    @Override
    public CsrMatrix interpolate(CsrMatrix a, Splitting splitting) {
        double[] p = new double[pattern.entryCount()];
        forEachRow((local, edge) -> local.start(edge, p));
        double[] inverseDiagonal = Vectors.invertPositive(a.diagonal());
        double[] residual = energyGradient(a, p);
        Vectors.scale(-1, residual);
        double[] direction = new double[p.length];
        double[] z = new double[p.length];
        double scale = -Vectors.dot(residual, p);
        double before = 1;
        for (int step = 0; step < STEPS; step++) {
            forEachRow((local, edge) -> local.circulation(edge, inverseDiagonal[edge], residual, z));
            double size = Vectors.dot(residual, z);
            // On a regular grid the start may be the minimum. What is left then is rounding, and no circulation.
            if (!(size > SETTLED * scale)) {
                break;
            }
            Vectors.scale(size / before, direction);
            Vectors.addScaled(1, z, direction);
            double[] image = energyGradient(a, direction);
            double length = size / Vectors.dot(direction, image);
            if (!(length > 0 && Double.isFinite(length))) {
                break;
            }
            Vectors.addScaled(length, direction, p);
            Vectors.addScaled(-length, image, residual);
            before = size;
        }
        CsrMatrix relaxed = pattern.map((edge, c, any) -> p[pattern.position(edge, c)]);
        // A further path makes up for its arms on its own edges. That adds a circulation too.
        CsrMatrix lack = CsrMatrix.identity(from.length).plus(-1, splitting.r().times(relaxed));
        return relaxed.plus(1, splitting.tentative().times(lack.withoutZeros()));
    }

    /** AP on the pattern, for a P with these entries. */
    private double[] energyGradient(CsrMatrix a, double[] entries) {
        double[] product = new double[entries.length];
        Ranges.over(a.numRows()).forEachWithScratch(() -> {
            double[] sums = new double[from.length];
            return (first, end) -> {
                for (int edge = first; edge < end; edge++) {
                    for (int k = pattern.rowStart(edge); k < pattern.rowEnd(edge); k++) {
                        sums[pattern.column(k)] = 0;
                    }
                    for (int m = a.rowStart(edge); m < a.rowEnd(edge); m++) {
                        for (int k = pattern.rowStart(a.column(m)), last = pattern.rowEnd(a.column(m)); k < last; k++) {
                            sums[pattern.column(k)] += a.value(m) * entries[k];
                        }
                    }
                    for (int k = pattern.rowStart(edge); k < pattern.rowEnd(edge); k++) {
                        product[k] = sums[pattern.column(k)];
                    }
                }
            };
        });
        return product;
    }

    private void forEachRow(ObjIntConsumer<LocalGraph> task) {
        Ranges.over(pattern.numRows()).forEachWithScratch(() -> {
            var local = new LocalGraph();
            return (first, end) -> {
                for (int edge = first; edge < end; edge++) {
                    task.accept(local, edge);
                }
            };
        });
    }

    /** The coarse edges of one row, as a small graph. A row is a flow on it, and commuting fixes its divergence. */
    private final class LocalGraph {
        private final IntArrayList nodes = new IntArrayList();
        private final IntArrayList ends = new IntArrayList();
        private double[] laplacian = {};
        private double[] potential = {};

        void start(int edge, double[] p) {
            if (onPaths.rowLength(edge) > 0) {
                p[pattern.rowStart(edge)] = onPaths.value(onPaths.rowStart(edge));
                return;
            }
            factor(edge);
            for (int i = 0; i < nodes.size(); i++) {
                potential[i] = nodal.get(level.head(edge), nodes.get(i)) - nodal.get(level.tail(edge), nodes.get(i));
            }
            addLeastFlow(edge, p);
        }

        /** Writes a multiple of the part of a row that has no divergence. */
        void circulation(int edge, double factor, double[] given, double[] result) {
            factor(edge);
            int first = pattern.rowStart(edge);
            for (int k = 0; k < pattern.rowLength(edge) && ends.size() >= 2 * nodes.size(); k++) {
                result[first + k] = factor * given[first + k];
                potential[ends.get(2 * k)] += result[first + k];
                potential[ends.get(2 * k + 1)] -= result[first + k];
            }
            addLeastFlow(edge, result);
        }

        private void factor(int edge) {
            nodes.clear();
            ends.clear();
            for (int k = pattern.rowStart(edge); k < pattern.rowEnd(edge); k++) {
                ends.add(place(from[pattern.column(k)]), place(to[pattern.column(k)]));
            }
            if (potential.length < nodes.size()) {
                potential = new double[nodes.size()];
                laplacian = new double[PackedCholesky.length(nodes.size())];
            }
            Arrays.fill(potential, 0, nodes.size(), 0);
            Arrays.fill(laplacian, 0, PackedCholesky.length(nodes.size()), 0);
            for (int k = 0; k < ends.size(); k += 2) {
                int low = Math.min(ends.get(k), ends.get(k + 1));
                int high = Math.max(ends.get(k), ends.get(k + 1));
                laplacian[PackedCholesky.length(low) + low]++;
                laplacian[PackedCholesky.length(high) + high]++;
                laplacian[PackedCholesky.length(high) + low]--;
            }
            // The last node is held at zero.
            PackedCholesky.factor(laplacian, 0, nodes.size() - 1);
        }

        private int place(int node) {
            if (!nodes.contains(node)) {
                nodes.add(node);
            }
            return nodes.indexOf(node);
        }

        /** Adds the least flow whose divergence is in {@code potential}. */
        private void addLeastFlow(int edge, double[] entries) {
            if (nodes.isEmpty()) {
                return;
            }
            PackedCholesky.solve(laplacian, 0, nodes.size() - 1, potential, 0);
            potential[nodes.size() - 1] = 0;
            for (int k = 0; k < pattern.rowLength(edge); k++) {
                entries[pattern.rowStart(edge) + k] += potential[ends.get(2 * k + 1)] - potential[ends.get(2 * k)];
            }
        }
    }
}
