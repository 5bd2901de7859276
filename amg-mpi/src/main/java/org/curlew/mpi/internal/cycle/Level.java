package org.curlew.mpi.internal.cycle;

import java.util.function.Supplier;
import org.curlew.mpi.internal.pieces.Slices;
import org.curlew.sparse.internal.Once;

import org.curlew.mpi.internal.pieces.Subdomain;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mpi.internal.systems.RowSystem;
import org.curlew.gamg.internal.tuned.Layout;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import java.util.ArrayList;
import org.curlew.gamg.internal.tuned.Lanes;
import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Indices;
import org.curlew.gamg.internal.tuned.Multiplier;
import org.curlew.gamg.internal.tuned.Relaxation;
import org.curlew.gamg.krylov.LinearSystem;

/**
 * A rank's part of one level: its product with A, and a cycle's way down and up. A vector holds the own edges: first the <i>inner</i>
 * ones, which are the block of the first phase, and then the <i>outer</i>.
 */
final class Level {
    private final long[] ids;
    private final List<Block> blocks;
    private final Rim rim;
    // Made on first use: it lets go of the plain rows, which the smoother needs first.
private final Supplier<LinearSystem> inner;
    // The inner edges that the rim holds too, in the block and in the rim; and the outer ones in the rim.
    private final int[] sharedInner;
    private final int[] sharedRim;
    private final int[] outerRim;
    // The inner edges whose rows reach what others write, those rows, and what of them lies beyond the block.
    private final int[] exposed;
    private final CsrMatrix exposedRows;
    private final CsrMatrix beyond;
    private final CsrMatrix outerRows;
    private final List<Later> later = new ArrayList<>();
    private final Multiplier innerTransfer;
    private final CsrMatrix outerRestriction;
    private final CsrMatrix rimProlongation;

    private final double[] innerB;
    private final double[] innerX;
    private final double[] innerR;
    private final double[] rimB;
    private final double[] rimX;
    private final double[] outerR;

    Level(Subdomain domain, EdgeLevel level, Merger merger) {
        CsrMatrix a = level.matrix();
        Phases phases = Phases.of(domain, level, merger.aggregates());
        rim = new Rim(domain, a, phases);
        blocks = IntStream.range(0, phases.count()).mapToObj(phase -> Block.of(domain, level, node -> phases.ofNodes()[node] == phase && domain.ownsNode(node), merger)).toList();
        int[] first = blocks.get(0).edges();
        int[] inFirst = Indices.positions(first, domain.edgeCount());
        int[] outer = Indices.where(domain.edgeCount(), edge -> domain.ownsEdge(edge) && inFirst[edge] < 0);
        ids = IntStream.concat(Arrays.stream(first), Arrays.stream(outer)).mapToLong(edge -> domain.edges()[edge]).toArray();
        inner = new Once<>(blocks.get(0).level()::linearSystem);

        sharedInner = Indices.where(first.length, k -> rim.holds(first[k]));
        sharedRim = rim.placesOf(Arrays.stream(sharedInner).map(k -> first[k]).toArray());
        outerRim = rim.placesOf(outer);
        exposed = Indices.where(first.length, k -> rim.holdsRow(first[k]));
        exposedRows = Slices.of(a, Arrays.stream(exposed).map(k -> first[k]).toArray(), rim.edges);
        beyond = exposedRows.filter((i, j, value) -> inFirst[rim.edges[j]] < 0);
        outerRows = Slices.of(a, outer, rim.edges);
        blocks.stream().skip(1).forEach(block -> later.add(new Later(rim.placesOf(block.edges()), Slices.of(a, block.edges(), rim.edges))));

        CsrMatrix p = merger.prolongation();
        int[] coarse = Indices.identity(p.numColumns());
        innerTransfer = Layout.flat(blocks.get(0).level().coarseSpace().orElseThrow().restriction()).times(1, Lanes.ONE);
        outerRestriction = Slices.of(p, outer, coarse).transposed();
        rimProlongation = Slices.of(p, rim.edges, coarse);

        innerB = new double[first.length];
        innerX = innerB.clone();
        innerR = innerB.clone();
        rimB = new double[rim.edges.length];
        rimX = rimB.clone();
        outerR = new double[outer.length];
    }

    /** The global number of each place in a vector. */
    long[] ids() { return ids; }

    /** The smoother of each phase. */
    List<Relaxation> smoothers(EdgeSmoother kind) { List<Relaxation> smoothers = blocks.stream().map(block -> block.smoother(kind)).toList();
inner.get();
return smoothers; }

    /** Sets y = A x. It must not be called between this level's way down and its way up. */
    void multiply(double[] x, double[] y) {
        spread(x, innerX, rimX);
        inner.get().apply(innerX, innerR);
        for (int k = 0; k < exposed.length; k++) { innerR[exposed[k]] += beyond.rowTimes(k, rimX); }
        outerRows.multiply(rimX, outerR);
        System.arraycopy(innerR, 0, y, 0, innerR.length);
        System.arraycopy(outerR, 0, y, innerR.length, outerR.length);
    }

    /** This rank's part of the rounding error in A x. */
    double roundingError(double[] x) {
        spread(x, innerX, rimX);
        return Math.hypot(inner.get().roundingError(innerX), RowSystem.roundingError(outerRows, rimX));
    }

    /** Smooths from x = 0, and restricts the residual of the own edges to the columns of P. */
    void descend(List<Relaxation> smoothers, double[] b, double[] coarseB) {
        spread(b, innerB, rimB);
        smoothers.get(0).fromZero(innerB, innerX, innerR);
        Arrays.fill(rimX, 0);
        copy(innerX, sharedInner, rimX, sharedRim);
        rim.afterPhase.get(0).fetch(rimX, rimX);
        for (int phase = 1; phase < smoothers.size(); phase++) { smooth(smoothers, phase, true); }
        copy(rimX, sharedRim, innerX, sharedInner);
        for (int k = 0; k < exposed.length; k++) { innerR[exposed[k]] = innerB[exposed[k]] - exposedRows.rowTimes(k, rimX); }
        for (int k = 0; k < outerR.length; k++) { outerR[k] = rimB[outerRim[k]] - outerRows.rowTimes(k, rimX); }
        innerTransfer.set(innerR, coarseB);
        outerRestriction.multiplyAdd(outerR, coarseB);
    }

    /** Adds the coarse correction, smooths in the opposite order, and sets x. */
    void ascend(List<Relaxation> smoothers, double[] coarseX, double[] x) {
        innerTransfer.addTransposed(coarseX, innerX);
        rimProlongation.multiplyAdd(coarseX, rimX);
        for (int phase = smoothers.size() - 1; phase > 0; phase--) { smooth(smoothers, phase, false); }
        copy(rimX, sharedRim, innerX, sharedInner);
        for (int k = 0; k < exposed.length; k++) { innerB[exposed[k]] -= beyond.rowTimes(k, rimX); }
        smoothers.get(0).postsmooth(innerB, innerX);
        // The first phase writes own edges only, so no other rank has news.
        System.arraycopy(innerX, 0, x, 0, innerX.length);
        for (int k = 0; k < outerRim.length; k++) { x[innerX.length + k] = rimX[outerRim[k]]; }
    }

    private void smooth(List<Relaxation> smoothers, int phase, boolean forwards) {
        later.get(phase - 1).correct(smoothers.get(phase), forwards, rimB, rimX);
        rim.afterPhase.get(phase).fetch(rimX, rimX);
    }

    private void spread(double[] own, double[] onInner, double[] onRim) {
        System.arraycopy(own, 0, onInner, 0, onInner.length);
        copy(own, sharedInner, onRim, sharedRim);
        for (int k = 0; k < outerRim.length; k++) { onRim[outerRim[k]] = own[onInner.length + k]; }
        rim.fromOwners.fetch(onRim, onRim);
    }

    private static void copy(double[] source, int[] from, double[] target, int[] to) {
        for (int k = 0; k < from.length; k++) { target[to[k]] = source[from[k]]; }
    }

    /** The block of a later phase, which lies wholly in the rim. */
    private record Later(int[] places, CsrMatrix rows, double[] residual, double[] step, double[] scratch) {
        Later(int[] places, CsrMatrix rows) { this(places, rows, new double[places.length], new double[places.length], new double[places.length]); }

        void correct(Relaxation smoother, boolean forwards, double[] b, double[] x) {
            for (int k = 0; k < places.length; k++) { residual[k] = b[places[k]]; }
            rows.residual(residual, x, residual);
            if (forwards) { smoother.solveForwards(residual, step, scratch); } else { smoother.solveBackwards(residual, step); }
            for (int k = 0; k < places.length; k++) { x[places[k]] += step[k]; }
        }
    }
}
