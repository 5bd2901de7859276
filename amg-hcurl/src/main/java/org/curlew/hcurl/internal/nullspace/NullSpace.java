package org.curlew.hcurl.internal.nullspace;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.internal.projection.Projection;
import org.curlew.gamg.internal.reduction.Reduction;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.internal.checks.NodeMasses;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** The fields that a singular A takes to zero, found once at set-up; immutable. */
public final class NullSpace {
    private static final double LARGEST_SHIFT = 1e-10;
    private static final double SMALLEST_SHIFT = 1e-13;
    // The preconditioner magnifies a null part by 1 / shift, so its square must stay below that shift.
    private static final double HARMLESS = 1e-8;
    private static final double FAR_BELOW_HARMLESS = 1e-12;

    private final Projection projection;
    private final boolean[] hasMass;
    private final double shift;
    private final double roundOff;
    private final boolean onlyGradients;
    private final boolean inDoubt;
    // Orthonormal, and at right angles to the projection's fields.
    private final List<double[]> searched;

    /** Finds the null space of a level, in the unknowns of the reduced matrix. A faulty G leaves it in doubt. */
    public NullSpace(EdgeLevel level, NodeMasses masses, Reduction reduction, boolean faultyGradient) {
        inDoubt = faultyGradient || hasUnclearGaps(level);
        searched = List.of();
        roundOff = masses.zeroLevel();
        // A shift above the weakest mass would hide that from the preconditioner; a smaller one magnifies round-off.
        shift = Math.max(SMALLEST_SHIFT, Math.min(LARGEST_SHIFT, masses.lowestShareAbove(roundOff)));
        var potentials = new Potentials(level, masses);
        hasMass = new boolean[level.edgeCount()];
        for (int edge = 0; edge < hasMass.length; edge++) {
            hasMass[edge] = potentials.hasMass(edge);
        }
        CsrMatrix gradients = potentials.gradients();
        CsrMatrix others = NullFields.among(new CurlFreeFields(level, potentials).candidates(), level, roundOff);
        onlyGradients = others.numColumns() == 0;
        projection = new Projection(reduction.fromCirculations(gradients.beside(others)));
    }

    private NullSpace(NullSpace known, double[] unit) {
        projection = known.projection;
        hasMass = known.hasMass;
        shift = known.shift;
        roundOff = known.roundOff;
        onlyGradients = false;
        inDoubt = known.inDoubt;
        searched = Stream.concat(known.searched.stream(), Stream.of(unit)).toList();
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
        return new NullSpace(this, unit);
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

    /** v less its orthogonal projection on the null space, to round-off. */
    public double[] without(double[] v) {
        double[] rest = projection.without(v);
        removeSearched(rest);
        return rest;
    }

    /** For one solve: keeps the null part of a residual too small for the preconditioner to make much of. */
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

    /** The relative size of the round-off in A, and so of the null part that it can leave in A x. */
    double roundOff() {
        return roundOff;
    }

    @Override
    public String toString() {
        return onlyGradients ? "gradients where beta = 0" : "gradients and other curl-free fields where beta = 0";
    }
}
