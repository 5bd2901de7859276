package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Stage;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Once;

/**
 * A rank's part of one level: its product with A, and a cycle's way down and up. A vector holds the own edges: first the <i>inner</i>
 * ones, which are the block of the first phase, and then the <i>outer</i>. That phase goes next to the coarse correction, so that the
 * serial {@link Stage} serves for it.
 */
final class Level {
    private final long[] ids;
    private final List<Block> blocks;
    private final List<int[]> blocksInInterface;
    private final InterfaceRows interfaceRows;
    private final Supplier<LinearSystem> inner;
    // The inner edges that the interface holds too, in the block and in the interface; and the outer ones in the
    // interface.
    private final int[] sharedInner;
    private final int[] sharedPlaces;
    private final int[] outerPlaces;
    // The inner edges whose rows reach what others write, in the block and in the interface.
    private final int[] exposed;
    private final int[] exposedPlaces;
    // Those rows' entries beyond the block, and what they add to AP.
    private final CsrMatrix beyond;
    private final CsrMatrix beyondP;
    // P on the interface, without the inner edges.
    private final CsrMatrix interfaceP;

    private final double[] innerB;
    private final double[] innerX;
    private final double[] innerR;
    private final double[] interfaceB;
    private final double[] interfaceX;

    /** The smoothing of one cycle. */
    record Smoothing(Stage.Run first, List<Later> later) {}

    Level(Subdomain domain, EdgeLevel level, Merger merger) {
        CsrMatrix a = level.matrix();
        SweepPhases phases = SweepPhases.of(domain, level, merger.aggregates());
        interfaceRows = new InterfaceRows(domain, a, phases);
        blocks = IntStream.range(0, phases.count())
                .mapToObj(phase -> Block.of(
                        domain, level, node -> phases.ofNodes()[node] == phase && domain.ownsNode(node), merger))
                .toList();
        blocksInInterface = blocks.stream()
                .skip(1)
                .map(block -> interfaceRows.placesOf(block.edges()))
                .toList();
        int[] first = blocks.get(0).edges();
        int[] inFirst = Indices.positions(first, domain.edgeCount());
        int[] outer = Indices.where(domain.edgeCount(), edge -> domain.ownsEdge(edge) && inFirst[edge] < 0);
        ids = IntStream.concat(Arrays.stream(first), Arrays.stream(outer))
                .mapToLong(edge -> domain.edges()[edge])
                .toArray();
        inner = new Once<>(blocks.get(0).level()::linearSystem);

        sharedInner = Indices.where(first.length, k -> interfaceRows.holds(first[k]));
        sharedPlaces = interfaceRows.placesOf(
                Arrays.stream(sharedInner).map(k -> first[k]).toArray());
        outerPlaces = interfaceRows.placesOf(outer);
        exposed = Indices.where(first.length, k -> interfaceRows.holdsRow(first[k]));
        exposedPlaces =
                interfaceRows.placesOf(Arrays.stream(exposed).map(k -> first[k]).toArray());
        beyond = interfaceRows
                .matrix
                .select(exposedPlaces, Indices.identity(interfaceRows.edges.length))
                .filter((i, j, value) -> inFirst[interfaceRows.edges[j]] < 0);
        CsrMatrix p = merger.prolongation();
        interfaceP = p.select(
                Arrays.stream(interfaceRows.edges)
                        .map(edge -> inFirst[edge] < 0 ? edge : -1)
                        .toArray(),
                Indices.identity(p.numColumns()));
        beyondP = beyond.times(interfaceP);

        innerB = new double[first.length];
        innerX = innerB.clone();
        innerR = innerB.clone();
        interfaceB = new double[interfaceRows.edges.length];
        interfaceX = interfaceB.clone();
    }

    /** The global number of each place in a vector. */
    long[] ids() {
        return ids;
    }

    /** A's diagonal on this rank's own edges. */
    double[] diagonal() {
        double[] diagonal = Arrays.copyOf(inner.get().rowScales(), ids.length);
        for (int k = 0; k < outerPlaces.length; k++) {
            diagonal[innerR.length + k] = interfaceRows.matrix.get(outerPlaces[k], outerPlaces[k]);
        }
        return diagonal;
    }

    Smoothing smoothing(EdgeSmoother kind) {
        CoarseSpace space = blocks.get(0).level().coarseSpace().orElseThrow();
        CsrMatrix further =
                beyondP.select(Indices.positions(exposed, innerB.length), Indices.identity(beyondP.numColumns()));
        Stage stage = blocks.get(0)
                .smoother(kind, (a, smoother) -> new Stage(a, smoother, space.restriction(), Optional.of(further)));
        return new Smoothing(
                stage.new Run(Lanes.ONE, 0),
                IntStream.range(1, blocks.size())
                        .mapToObj(phase -> blocks.get(phase)
                                .smoother(
                                        kind,
                                        (a, smoother) -> new Later(a, smoother, blocksInInterface.get(phase - 1))))
                        .toList());
    }

    /** Sets y = A x. It must not be called between this level's way down and its way up. */
    void multiply(double[] x, double[] y) {
        spread(x, innerX, interfaceX);
        inner.get().apply(innerX, innerR);
        System.arraycopy(innerR, 0, y, 0, innerR.length);
        for (int k = 0; k < exposed.length; k++) {
            y[exposed[k]] += beyond.rowTimes(k, interfaceX);
        }
        for (int k = 0; k < outerPlaces.length; k++) {
            y[innerR.length + k] = interfaceRows.matrix.rowTimes(outerPlaces[k], interfaceX);
        }
    }

    /** This rank's part of the rounding error in A x. */
    double roundingError(double[] x) {
        spread(x, innerX, interfaceX);
        double[] sizes =
                interfaceRows.matrix.map((i, j, value) -> value * interfaceX[j]).absoluteRowSums();
        return Math.hypot(
                inner.get().roundingError(innerX),
                Sums.UNIT_ROUND_OFF * Vectors.norm(Indices.pick(sizes, outerPlaces)));
    }

    /** Smooths from x = 0, and sets this rank's terms of the coarse right-hand side, for the columns of P. */
    void descend(Smoothing smoothing, double[] b, double[] coarseB) {
        spread(b, innerB, interfaceB);
        Arrays.fill(interfaceX, 0);
        for (int phase = blocks.size() - 1; phase > 0; phase--) {
            smooth(smoothing, phase, true);
        }
        // From here on, the inner vectors hold a correction to what the interface has.
        for (int k = 0; k < exposed.length; k++) {
            innerB[exposed[k]] -= interfaceRows.matrix.rowTimes(exposedPlaces[k], interfaceX);
        }
        smoothing.first.descend(true, innerB, innerX, innerR, coarseB);
        for (int place : outerPlaces) {
            interfaceP.addRowTo(place, interfaceB[place] - interfaceRows.matrix.rowTimes(place, interfaceX), coarseB);
        }
        for (int k = 0; k < exposed.length; k++) {
            beyondP.addRowTo(k, -innerX[exposed[k]], coarseB);
        }
    }

    /** Adds the coarse correction, smooths in the opposite order, and sets x. */
    void ascend(Smoothing smoothing, double[] coarseX, double[] x) {
        for (int k = 0; k < exposed.length; k++) {
            innerB[exposed[k]] -= beyondP.rowTimes(k, coarseX);
        }
        interfaceP.multiplyAdd(coarseX, interfaceX);
        smoothing.first.ascend(innerB, innerX, coarseX);
        for (int k = 0; k < sharedPlaces.length; k++) {
            interfaceX[sharedPlaces[k]] += innerX[sharedInner[k]];
        }
        interfaceRows.afterPhase.get(0).fetch(interfaceX, interfaceX);
        for (int phase = 1; phase < blocks.size(); phase++) {
            smooth(smoothing, phase, false);
        }
        System.arraycopy(innerX, 0, x, 0, innerX.length);
        for (int k = 0; k < sharedPlaces.length; k++) {
            x[sharedInner[k]] = interfaceX[sharedPlaces[k]];
        }
        for (int k = 0; k < outerPlaces.length; k++) {
            x[innerX.length + k] = interfaceX[outerPlaces[k]];
        }
    }

    private void smooth(Smoothing smoothing, int phase, boolean forwards) {
        smoothing.later.get(phase - 1).correct(forwards, interfaceRows.matrix, interfaceB, interfaceX);
        interfaceRows.afterPhase.get(phase).fetch(interfaceX, interfaceX);
    }

    private void spread(double[] own, double[] onInner, double[] onInterface) {
        System.arraycopy(own, 0, onInner, 0, onInner.length);
        for (int k = 0; k < sharedPlaces.length; k++) {
            onInterface[sharedPlaces[k]] = own[sharedInner[k]];
        }
        for (int k = 0; k < outerPlaces.length; k++) {
            onInterface[outerPlaces[k]] = own[onInner.length + k];
        }
        interfaceRows.fromOwners.fetch(onInterface, onInterface);
    }

    /** The smoother of a later phase, whose block lies wholly in the interface. */
    private record Later(
            Supplier<CsrMatrix> block,
            Smoother smoother,
            int[] places,
            double[] residual,
            double[] step,
            double[] scratch) {
        Later(Supplier<CsrMatrix> block, Smoother smoother, int[] places) {
            this(
                    block,
                    smoother,
                    places,
                    new double[places.length],
                    new double[places.length],
                    new double[places.length]);
            // The first step completes the set-up.
            smoother.presmoothFromZero(block, residual, step, scratch);
        }

        void correct(boolean forwards, CsrMatrix a, double[] b, double[] x) {
            for (int k = 0; k < places.length; k++) {
                residual[k] = b[places[k]] - a.rowTimes(places[k], x);
            }
            if (forwards) {
                smoother.presmoothFromZero(block, residual, step, scratch);
            } else {
                Arrays.fill(step, 0);
                smoother.postsmooth(residual, step);
            }
            for (int k = 0; k < places.length; k++) {
                x[places[k]] += step[k];
            }
        }
    }
}
