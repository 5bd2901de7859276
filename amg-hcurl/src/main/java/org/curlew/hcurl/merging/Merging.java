package org.curlew.hcurl.merging;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.curlew.gamg.aggregation.Stars;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.merging.steps.Border;
import org.curlew.hcurl.merging.steps.ConnectionStrength;
import org.curlew.hcurl.merging.steps.MergedEdges;
import org.curlew.hcurl.merging.steps.Positions;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Coarsens any edge-element system by merging nodes, and with them the edges that they have to a common neighbour. It is
 * made for close conductors, thin layers, stretched cells, anisotropy and jumps.
 *
 * <ul>
 *   <li>Two nodes are tied as firmly as A ties the edges that their merger would merge.
 *   <li>No merger crosses a jump in beta, so the coarse gradients can follow a conductor's potential.
 *   <li>The nodes of a wall merge only along it, so coarse edges to different conductors stay apart.
 *   <li>The edges between two aggregates become one coarse edge only as far as A ties them together, so a flux tube of
 *       high permeability survives between two coarse edges side by side.
 * </ul>
 *
 * <p>P holds &plusmn;1, so that P G_c = G P_n exactly. R is the mean of the paths through a coarse edge's fine edges, from one aggregate's
 * root to the other's.
 */
public final class Merging implements EdgeCoarsening {
    /** The threshold of the default solver. */
    public static final double USUAL_THRESHOLD = 0.6;

    // About what the iterations cost.
    private static final double OPERATIONS_FOR_EACH_FINEST_ENTRY = 1000;

    private static final Strength TIES = ConnectionStrength::onEdges;

    private final double threshold;
    private final Strength strength;
    private final @Nullable Regrouping regrouping;
    private final double factorBudget;
    private final Positions inherited;

    /** Changes the aggregates of each level. */
    @FunctionalInterface
    public interface Regrouping {
        /**
         * For each node of {@code level.walls()}, its aggregate: any number of 0 or more. An array that ends after the free nodes
         * leaves the others as they are.
         *
         * @param own the step that merging would take; {@link Step#aggregates()} gives its labels
         */
        int[] labels(EdgeLevel level, Step own);
    }

    /** The coarsening with the usual threshold. */
    public Merging() {
        this(USUAL_THRESHOLD);
    }

    /** The coarsening in which a tie is strong at this share, from 0 to 1, of the firmest at both of its nodes. */
    public Merging(double threshold) {
        this(Stars.checked(threshold), TIES, null, 0, new Positions(new double[0][]));
    }

    private Merging(
            double threshold,
            Strength strength,
            @Nullable Regrouping regrouping,
            double factorBudget,
            Positions inherited) {
        this.regrouping = regrouping;
        this.strength = strength;
        this.threshold = threshold;
        this.factorBudget = factorBudget;
        this.inherited = inherited;
    }

    /** The usual strength of connection: how firmly A ties the edges that a merger would merge, and 0 where none is allowed. */
    public static Strength ties() {
        return TIES;
    }

    /** This coarsening with another strength of connection along the edges. What may not merge, and the ties along a wall, stay. */
    public Merging withStrength(Strength other) {
        return new Merging(threshold, other, regrouping, factorBudget, inherited);
    }

    /** This coarsening with changed aggregates. The coarse edges, walls, smoother and over-correction follow from those as usual. */
    public Merging withAggregates(Regrouping change) {
        return new Merging(threshold, strength, change, factorBudget, inherited);
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        level.requireGradient("merging");

        CsrMatrix a = level.matrix();
        double budget = Math.max(factorBudget, OPERATIONS_FOR_EACH_FINEST_ENTRY * a.entryCount());
        Positions positions = level.coordinates().map(Positions::new).orElse(inherited);
        CsrMatrix ties = strength.equals(TIES)
                ? positions.breakTies(ConnectionStrength.of(level))
                : ConnectionStrength.of(level, strength);
        var merged = new MergedEdges(level, ties, threshold, true, Border.NONE);
        if (merged.count() > MergedEdges.STALLED * level.edgeCount()) {
            // What is left are flux tubes and unknown gaps. Losing them costs many iterations, so a factor comes first.
            if (SparseCholesky.plan(a).operations() <= budget) {
                return Optional.empty();
            }
            merged = merged.count() > MergedEdges.MOST_KEPT * level.edgeCount()
                    ? new MergedEdges(level, ties, threshold, false, Border.NONE)
                    : merged;
        }
        Step own = step(level, merged, budget, positions);
        return Optional.of(
                regrouping == null
                        ? own
                        : step(
                                level,
                                new MergedEdges(level, checked(regrouping.labels(level, own), own, level)),
                                budget,
                                positions));
    }

    private Step step(EdgeLevel level, MergedEdges merged, double budget, Positions positions) {
        Walls walls = merged.walls();
        Walls fine = level.walls();
        Splitting means = merged.splitting();
        int[] labels = merged.aggregates().labels();
        double[] stiffness = level.diagonal();
        CoarseSpace space = CoarseSpace.of(means.withOverlaps(() -> RootPaths.r(means, fine, labels, stiffness)))
                .withOverCorrection(MergedEdges.OVER_CORRECTION)
                .withAdvice(Walls.class, walls)
                .withAdvice(Aggregates.class, merged.aggregates())
                .withAdvice(EdgeSmoother.class, EdgeSmoothers.localPatches());
        return new Step(
                space,
                walls.gradient(),
                new Merging(threshold, strength, regrouping, budget, positions.of(merged.aggregates())));
    }

    /** A label for every node, each below their number. */
    private static int[] checked(int[] given, Step own, EdgeLevel level) {
        int[] labels = own.aggregates();
        if ((given.length != labels.length && given.length != level.nodeCount())
                || Arrays.stream(given).anyMatch(label -> label < 0)) {
            throw new InputException(
                    "on level " + level.depth() + " the aggregates need a label of 0 or more for each of the "
                            + level.nodeCount() + " free nodes, or for all " + labels.length + " nodes");
        }
        System.arraycopy(given, 0, labels, 0, given.length);
        Map<Integer, Integer> numbers = new HashMap<>();
        Arrays.stream(labels).forEach(label -> numbers.putIfAbsent(label, numbers.size()));
        return Arrays.stream(labels)
                .map(label -> numbers.getOrDefault(label, 0))
                .toArray();
    }

    @Override
    public String toString() {
        return "merging";
    }

    /** Its threshold, unless it has a strength or aggregates of the user's. */
    public OptionalDouble plainThreshold() {
        return strength.equals(TIES) && regrouping == null ? OptionalDouble.of(threshold) : OptionalDouble.empty();
    }
}
