package org.curlew.hcurl.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Wording;
import org.curlew.sparse.indices.Indices;

/**
 * The energy g'Ag of each node's gradient g. The curl of a true gradient is zero, so this is the mass term alone. Every
 * test uses its <i>share</i>, the energy over the sum of A's diagonal on the node's edges, which no scaling changes.
 */
public final class NodeMasses {
    /** Shares below this are the round-off of double precision. */
    private static final double ROUND_OFF = 8e-15;

    /** Assembly on badly shaped cells can leave this much. */
    private static final double WORST_ROUND_OFF = 1e-12;

    /** Rounding to more digits than this leaves all that a solve to the usual tolerance needs. */
    private static final int HARMLESS_DIGITS = 9;

    final double[] edgeDiagonal;
    final double[] energies;
    private final double[] sizes;
    private final LevelPart part;
    private final Precision precision;
    private final double lowest;
    private final double roundOff;
    private final double worstRoundOff;

    public NodeMasses(EdgeLevel level, Precision precision) {
        this(level, precision, LevelPart.whole(level));
    }

    /** Those of a rank's part, whose matrix has so many digits. */
    public NodeMasses(EdgeLevel level, Precision precision, LevelPart part) {
        this.part = part;
        this.precision = precision.over(part.ranks());
        roundOff = ROUND_OFF * precision.growth();
        worstRoundOff = WORST_ROUND_OFF * precision.growth();
        edgeDiagonal = level.diagonal();
        energies = level.nodalDiagonal();
        sizes = level.nodalScales();
        lowest = lowestShareAbove(Double.NEGATIVE_INFINITY);
    }

    /** Refuses an A that is indefinite, or a G that belongs to another, and otherwise returns these masses. */
    public NodeMasses checked(EdgeLevel level, IntToLongFunction usersNodes) {
        Collective ranks = part.ranks();
        ranks.check(() -> requireSemidefinite(usersNodes));
        Optional<Note> mismatch = GradientMismatch.find(level, this, usersNodes);
        // That test wants most nodes to fail, and a small part may be mostly wall.
        if (2 * ranks.total(mismatch.isPresent() ? level.nodeCount() : 0) > ranks.total(level.nodeCount())) {
            throw new InputException(ranks.first(mismatch).orElseThrow());
        }
        return this;
    }

    public LevelPart part() {
        return part;
    }

    /** The sum of A's diagonal on a node's edges. */
    public double size(int node) {
        return sizes[node];
    }

    double share(int node) {
        return energies[node] / sizes[node];
    }

    /** Shares up to this are zero. Short values may be exact, so their rounding counts only once it shows. */
    public double zeroLevel() {
        return lowest < -roundOff ? roundingLevel() : roundOff;
    }

    public boolean hasMass(int node) {
        return share(node) > zeroLevel();
    }

    public boolean hasMassEverywhere() {
        return lowest > roundOff;
    }

    /** The lowest share above a bound, on any rank; infinite if there is none. */
    public double lowestShareAbove(double bound) {
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < sizes.length; node++) {
            double share = share(node);
            if (share < least && share > bound) {
                least = share;
            }
        }
        return part.ranks().min(least);
    }

    /** Refuses a negative energy that rounding cannot explain. */
    private void requireSemidefinite(IntToLongFunction usersNodes) {
        double bound = -Math.max(precision.noise(), worstRoundOff);
        if (lowest >= bound) {
            return;
        }
        long[] worst = Arrays.stream(Indices.where(sizes.length, node -> share(node) < bound))
                .boxed()
                .sorted(Comparator.comparingDouble(this::share))
                .mapToLong(usersNodes::applyAsLong)
                .toArray();
        if (worst.length > 0) {
            throw new InputException(Note.indefinite(
                    "A is indefinite: its mass term is negative (G'AG < 0 at " + Wording.named("node", worst) + ")"));
        }
    }

    /** What to say when some nodes have no mass. On a uniform grid, too few digits leave no other trace. */
    public Note singularNote() {
        long count = ownCount(node -> !hasMass(node));
        String doubt = precision.digits() < HARMLESS_DIGITS
                ? " (if beta is not 0, A has too few significant digits: write 17)"
                : "";
        return Note.of(
                Note.Kind.SINGULAR,
                "found a singular region: the mass term is zero, or lost in rounding, at " + count + " of "
                        + ownCount(node -> true) + " nodes" + doubt + ", so x is fixed there only up to a gradient");
    }

    private long ownCount(IntPredicate test) {
        return part.ranks().total(Indices.where(sizes.length, test.and(part::ownsNode)).length);
    }

    /** A warning if the mass term is no larger than the rounding of A's values. */
    public Optional<Note> roundingWarning() {
        if (isAboveRounding() || Math.abs(lowest) <= roundOff) {
            return Optional.empty();
        }
        return Optional.of(
                Note.of("the values of A have only " + precision.digits() + " significant digits, and G'AG is no"
                        + " larger than that rounding, which erases the mass term; unless the values are exact, write A with"
                        + " 17 digits (%.17g), or x may be far from what was meant"));
    }

    /** The share of its diagonal to add to A, so that rounded values cannot make the preconditioner indefinite. */
    public double roundingShift(EdgeLevel level) {
        if (isAboveRounding()) {
            return 0;
        }
        double[] rowSums = level.nodalMatrix().absoluteRowSums();
        double seen = 0;
        for (int node = 0; node < sizes.length; node++) {
            seen = Math.max(seen, share(node) > precision.noise() ? 0 : rowSums[node] / sizes[node]);
        }
        return Math.min(precision.noise(), 2 * part.ranks().max(seen));
    }

    /** Whole numbers that leave every node some mass are taken as exact: rounding would have made some energies zero or negative. */
    private boolean isAboveRounding() {
        return precision.noise() == 0 || lowest > precision.noise() || (precision.whole() && hasMassEverywhere());
    }

    private double roundingLevel() {
        // No share is truly negative, so the lowest one measures the round-off.
        double seen = -2 * Math.max(lowest, -worstRoundOff);
        return Math.max(Math.max(roundOff, seen), precision.noise());
    }
}
