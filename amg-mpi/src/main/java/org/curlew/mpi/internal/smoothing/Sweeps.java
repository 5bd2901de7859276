package org.curlew.mpi.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.SummedSystem;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.algebra.Window;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.sharing.Once;

/** A symmetric matrix in the blocks of its {@link Phases}. Any serial smoothers for those blocks make one smoother over all ranks. */
public final class Sweeps {
    private final Communicator ranks;
    private final Phases phases;
    private final Border border;
    private final List<SymmetricMatrix> blocks;
    private final Runs firstInOwn;
    private final int size;
    // The border's rows that are filled, and own or in the first block.
    private final int[] ownFilled;
    private final int[] firstFilled;
    private final double[] firstB;
    private final double[] firstX;
    private final double[] firstR;
    private final double[] borderB;
    private final double[] borderX;

    /** Each row of {@code patches} lists rows that this rank smooths together. The window must hold those whole. */
    public Sweeps(Window window, CsrMatrix patches) {
        ranks = window.ranks();
        phases = new Phases(window, patches);
        border = new Border(window, phases);
        double[] diagonal = window.matrix().diagonal();
        blocks = phases.blocks().stream()
                .map(rows -> SymmetricMatrix.renumbered(window.matrix(), rows, Indices.pick(diagonal, rows)))
                .toList();
        firstInOwn = new Runs(Tabulate.ints(phases.block(0), window::place));
        size = window.ownRows().length;
        int count = border.inOwn.length;
        ownFilled = Indices.where(count, k -> border.matrix.rowLength(k) > 0 && border.inOwn[k] >= 0);
        firstFilled = Indices.where(count, k -> border.matrix.rowLength(k) > 0 && border.inFirst[k] >= 0);
        firstB = new double[phases.block(0).length];
        firstX = firstB.clone();
        firstR = firstB.clone();
        borderB = new double[count];
        borderX = borderB.clone();
    }

    /** Those in which each own row is a patch. */
    public static Sweeps byRows(SharedMatrix a) {
        SharedMatrix rows = Move.none(a.ranks(), a.rows()).back(a.ranks());
        return new Sweeps(a.windowFor(rows), rows.local());
    }

    /** Multiplicative Schwarz on the rows of {@code patches}. */
    public static Smoother schwarz(SharedMatrix a, SharedMatrix patches) {
        Window window = a.windowFor(patches);
        var sweeps = new Sweeps(window, patches.local());
        CsrMatrix wide = CsrMatrix.fromRows(
                patches.rows(), window.names().length, (i, row) -> row.addRow(1, patches.local(), i));
        return sweeps.smoother(phase -> Smoothers.schwarz(
                sweeps.block(phase).rows(),
                wide.select(
                        Indices.where(patches.rows(), patch -> sweeps.phases.of(patch) == phase),
                        sweeps.phases.block(phase))));
    }

    public Phases phases() {
        return phases;
    }

    public SymmetricMatrix block(int phase) {
        return blocks.get(phase);
    }

    public Smoother gaussSeidel() {
        return smoother(phase -> new GaussSeidel(block(phase).triangle(), Lanes.ONE));
    }

    /** Sets the smoothers of the blocks up. All that are made here share their scratch space. */
    public Smoother smoother(IntFunction<Smoother> ofPhase) {
        IntFunction<Step> step = phase -> {
            int rows = block(phase).size();
            return new Step(
                    block(phase), rows == 0 ? Smoothers.sequence() : ofPhase.apply(phase), phase > 0 ? rows : 0);
        };
        return new Sweep(ranks.agreed(
                () -> IntStream.range(0, blocks.size()).mapToObj(step).toList()));
    }

    /** The matrix as a system. Its product is that of a mirrored triangle, and its residual that of the entries as they were given. */
    public LinearSystem system() {
        LinearSystem first = block(0).system();
        return new SummedSystem(ranks, size) {
            @Override
            public void apply(double[] x, double[] y) {
                spread(x, firstX, borderX, border.fromOwners);
                first.apply(firstX, firstR);
                firstInOwn.scatter(firstR, y);
                for (int k : ownFilled) {
                    y[border.inOwn[k]] = border.matrix.rowTimes(k, borderX);
                }
            }

            @Override
            public void residual(double[] b, double[] x, double[] r) {
                spread(x, firstX, borderX, border.fromOwners);
                firstInOwn.gather(b, firstB);
                first.residual(firstB, firstX, firstR);
                finishResidual(b, r);
            }

            @Override
            public double roundingError(double[] x) {
                spread(x, firstX, borderX, border.fromOwners);
                double[] sizes =
                        border.beyond.map((i, j, value) -> value * borderX[j]).absoluteRowSums();
                return ranks.hypot(Math.hypot(
                        first.roundingError(firstX),
                        Sums.UNIT_ROUND_OFF * Vectors.norm(Indices.pick(sizes, ownFilled))));
            }

            @Override
            public double[] rowScales() {
                double[] diagonal = new double[size];
                firstInOwn.scatter(first.rowScales(), diagonal);
                Arrays.stream(ownFilled).forEach(k -> diagonal[border.inOwn[k]] = border.matrix.get(k, k));
                return diagonal;
            }
        };
    }

    private void spread(double[] own, double[] first, double[] onBorder, Halo halo) {
        firstInOwn.gather(own, first);
        for (int k = 0; k < onBorder.length; k++) {
            onBorder[k] = border.inOwn[k] < 0 ? 0 : own[border.inOwn[k]];
        }
        halo.fetch(onBorder, onBorder);
        for (int k : firstFilled) {
            first[border.inFirst[k]] = onBorder[k];
        }
    }

    private void finishResidual(double[] b, double[] r) {
        firstInOwn.scatter(firstR, r);
        for (int k : ownFilled) {
            r[border.inOwn[k]] = b[border.inOwn[k]] - border.matrix.rowTimes(k, borderX);
        }
    }

    /** A block's smoother, with vectors of its own unless it is the first. */
    private record Step(Supplier<CsrMatrix> matrix, Smoother smoother, double[] load, double[] step, double[] left) {
        Step(SymmetricMatrix block, Smoother smoother, int size) {
            this(block::rows, smoother, new double[size], new double[size], new double[size]);
        }
    }

    /** The first phase goes next to the coarse correction, so that its smoother leaves most of the residual. */
    private final class Sweep extends SharedSmoother {
        private final List<Step> steps;
        private final Supplier<LinearSystem> system = new Once<>(Sweeps.this::system);

        Sweep(List<Step> steps) {
            this.steps = steps;
        }

        @Override
        public void residual(double[] b, double[] x, double[] r) {
            system.get().residual(b, x, r);
        }

        @Override
        public void presmoothFromZero(Supplier<CsrMatrix> unused, double[] b, double[] x, double[] r) {
            spread(b, firstB, borderB, border.toWriters);
            Arrays.fill(borderX, 0);
            for (int phase = steps.size() - 1; phase > 0; phase--) {
                smoothLater(phase, true);
            }
            for (int k : firstFilled) {
                firstB[border.inFirst[k]] -= border.matrix.rowTimes(k, borderX);
            }
            steps.get(0).smoother.presmoothFromZero(steps.get(0).matrix, firstB, firstX, firstR);
            shareFirst(1);
            collect(x);
            finishResidual(b, r);
        }

        @Override
        public void postsmooth(double[] b, double[] x) {
            spread(b, firstB, borderB, border.toWriters);
            spread(x, firstX, borderX, border.fromOwners);
            for (int k : firstFilled) {
                firstB[border.inFirst[k]] -= border.beyond.rowTimes(k, borderX);
            }
            steps.get(0).smoother.postsmooth(firstB, firstX);
            shareFirst(0);
            for (int phase = 1; phase < steps.size(); phase++) {
                smoothLater(phase, false);
            }
            collect(x);
        }

        /** Puts the first block's x on the border, beside a multiple of what is there. */
        private void shareFirst(double kept) {
            for (int k = 0; k < borderX.length; k++) {
                if (border.inFirst[k] >= 0) {
                    borderX[k] = kept * borderX[k] + firstX[border.inFirst[k]];
                }
            }
            border.afterPhase.get(0).fetch(borderX, borderX);
        }

        private void collect(double[] x) {
            firstInOwn.scatter(firstX, x);
            for (int k = 0; k < borderX.length; k++) {
                if (border.inOwn[k] >= 0) {
                    x[border.inOwn[k]] = borderX[k];
                }
            }
        }

        private void smoothLater(int phase, boolean forwards) {
            Step own = steps.get(phase);
            int[] places = border.blocks.get(phase);
            for (int k = 0; k < places.length; k++) {
                own.load[k] = borderB[places[k]] - border.matrix.rowTimes(places[k], borderX);
            }
            if (forwards) {
                own.smoother.presmoothFromZero(own.matrix, own.load, own.step, own.left);
            } else {
                Arrays.fill(own.step, 0);
                own.smoother.postsmooth(own.load, own.step);
            }
            for (int k = 0; k < places.length; k++) {
                borderX[places[k]] += own.step[k];
            }
            border.afterPhase.get(phase).fetch(borderX, borderX);
        }
    }
}
