package org.curlew.hcurl.nullspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.Projection;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** The fields that a singular A takes to zero, found once at set-up; immutable. */
public final class NullSpace implements Kernel {
    private static final double LARGEST_SHIFT = 1e-10;
    private static final double SMALLEST_SHIFT = 1e-13;
    // The preconditioner magnifies a null part by 1 / shift, so its square must stay below that shift.
    public static final double HARMLESS = 1e-8;
    public static final double FAR_BELOW_HARMLESS = 1e-12;
    private static final double MARGIN = 100;

    private final Projection projection;
    // The null fields that are no single node's gradient.
    private final CsrMatrix wideFields;
    private final boolean[] hasMass;
    private final double shift;
    private final double roundOff;
    private final Kind kind;
    private final boolean inDoubt;
    // Orthonormal, and at right angles to the projection's fields.
    private final List<double[]> searched;

    private enum Kind {
        CONSTANTS,
        GRADIENTS,
        CURL_FREE
    }

    /** Finds the null space of a level, in the unknowns of the reduced matrix. A faulty G leaves it in doubt. */
    public NullSpace(EdgeLevel level, NodeMasses masses, Reduction reduction, boolean faultyGradient) {
        inDoubt = faultyGradient || hasUnclearGaps(level);
        searched = List.of();
        roundOff = masses.zeroLevel();
        shift = shiftFor(masses.lowestShareAbove(roundOff));
        var potentials = new Potentials(level, masses);
        hasMass = new boolean[level.edgeCount()];
        for (int edge = 0; edge < hasMass.length; edge++) {
            hasMass[edge] = potentials.hasMass(edge);
        }
        CsrMatrix gradients = potentials.gradients();
        CsrMatrix others = NullFields.among(new TopologicalFields(level, potentials).candidates(), level, roundOff);
        kind = others.numColumns() == 0 ? Kind.GRADIENTS : Kind.CURL_FREE;
        projection = new Projection(reduction.fromCirculations(gradients.beside(others)), true);
        wideFields = reduction.fromCirculations(potentials.conductors().beside(others));
    }

    private NullSpace(
            NullSpace known, Projection projection, CsrMatrix wideFields, boolean inDoubt, List<double[]> searched) {
        this.projection = projection;
        this.wideFields = wideFields;
        this.inDoubt = inDoubt;
        this.searched = searched;
        hasMass = known.hasMass;
        shift = known.shift;
        roundOff = known.roundOff;
        kind = searched.isEmpty() ? known.kind : Kind.CURL_FREE;
    }

    private NullSpace(CsrMatrix constants, Reduction reduction) {
        wideFields = reduction.fromCirculations(constants);
        projection = new Projection(wideFields, true);
        hasMass = new boolean[constants.numRows()];
        for (int row = 0; row < hasMass.length; row++) {
            hasMass[row] = constants.rowLength(row) == 0;
        }
        shift = LARGEST_SHIFT;
        roundOff = Constants.ROUND_OFF;
        kind = Kind.CONSTANTS;
        inDoubt = false;
        searched = List.of();
    }

    /** That of a level without nodes, if it is singular as a Poisson problem with natural walls is. */
    public static Optional<NullSpace> ofConstants(EdgeLevel level, Reduction reduction) {
        CsrMatrix constants = Constants.of(level.matrix());
        return constants.numColumns() == 0 ? Optional.empty() : Optional.of(new NullSpace(constants, reduction));
    }

    /** A shift above the weakest mass would hide that from the preconditioner; a smaller one magnifies round-off. */
    public static double shiftFor(double weakestShare) {
        return Math.max(SMALLEST_SHIFT, Math.min(LARGEST_SHIFT, weakestShare));
    }

    /**
     * The null space of a system in which this one's is nested.
     *
     * @param gradients the outer system's own gradients, and scalar constants, without mass
     * @param transfer from this system's unknowns to the outer one's
     */
    public NullSpace inside(CsrMatrix gradients, CsrMatrix transfer) {
        CsrMatrix carried = transfer.times(wideFields).filter((i, j, value) -> value != 0);
        CsrMatrix byField = carried.transposed();
        CsrMatrix wide = carried.selectColumns(Indices.where(byField.numRows(), field -> byField.rowLength(field) > 0));
        return new NullSpace(this, new Projection(gradients.beside(wide), false), wide, inDoubt, List.of());
    }

    /** This space in each part of stacked vectors, whose parts have the given length. */
    public NullSpace stacked(int length, int parts) {
        List<double[]> units = new ArrayList<>();
        for (int k = 0; k < parts * searched.size(); k++) {
            double[] unit = searched.get(k / parts);
            units.add(new double[parts * length]);
            System.arraycopy(unit, 0, units.get(k), k % parts * length, unit.length);
        }
        return new NullSpace(this, projection.stacked(length, parts), wideFields, inDoubt, units);
    }

    /** The projection away from the fields that the topology gives, at right angles in the inner product of M. */
    public Projection projectionIn(CsrMatrix mass) {
        return projection.weightedBy(mass);
    }

    /** Whether another system takes this space to zero too, as far as one seeded field in it shows. */
    public boolean isNullFor(LinearSystem other) {
        double[] field =
                projection.basis().times(Vectors.random(projection.basis().numColumns(), 1));
        double[] image = new double[field.length];
        other.apply(field, image);
        return Vectors.norm(image) <= MARGIN * roundOff / Sums.UNIT_ROUND_OFF * other.roundingError(field);
    }

    /** Where the made-up ends could not be joined to nodes, an edge without ends may hide a gap between two walls. */
    private static boolean hasUnclearGaps(EdgeLevel level) {
        Walls walls = level.walls();
        long lone = IntStream.range(level.nodeCount(), walls.nodeCount())
                .filter(node -> walls.edgesAtNodes().rowLength(node) == 1)
                .count();
        return 4 * lone > walls.nodeCount() - level.nodeCount()
                && IntStream.range(0, level.edgeCount()).anyMatch(e -> walls.tail(e) == Walls.UNKNOWN);
    }

    /** Whether the topology is not known well enough to give all null fields. */
    public boolean isInDoubt() {
        return inDoubt;
    }

    /** This space and one more unit vector, at right angles to it. */
    NullSpace with(double[] unit) {
        return new NullSpace(
                this,
                projection,
                wideFields,
                inDoubt,
                Stream.concat(searched.stream(), Stream.of(unit)).toList());
    }

    private void removeSearched(double[] v) {
        for (int k = 0; k < searched.size(); k++) {
            Vectors.addScaled(-Vectors.dot(searched.get(k), v), searched.get(k), v);
        }
    }

    /** The share of its diagonal entry to add to an edge, so that multigrid gets a definite matrix. */
    public double shift(int edge) {
        return hasMass[edge] ? 0 : shift;
    }

    @Override
    public double[] without(double[] v) {
        double[] rest = projection.without(v);
        removeSearched(rest);
        return rest;
    }

    @Override
    public Consumer<double[]> keeper() {
        return projection.remover(HARMLESS, FAR_BELOW_HARMLESS).andThen(this::removeSearched);
    }

    /** A preconditioner that neither sees nor adds a null part, for a loop that knows nothing of those. */
    public ApproximateInverse around(ApproximateInverse inverse) {
        return (r, z) -> {
            inverse.apply(without(r), z);
            System.arraycopy(without(z), 0, z, 0, z.length);
        };
    }

    @Override
    public double roundOff() {
        return roundOff;
    }

    @Override
    public String sourcesFault() {
        return kind == Kind.CONSTANTS ? "the source is far from adding up to zero" : Kernel.super.sourcesFault();
    }

    @Override
    public String toString() {
        return switch (kind) {
            case CONSTANTS -> "constants";
            case GRADIENTS -> "gradients where beta = 0";
            case CURL_FREE -> "gradients and other curl-free fields where beta = 0";
        };
    }
}
