package org.curlew.hcurl.nullspace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.NullSpace;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.projection.MatrixBasis;
import org.curlew.gamg.projection.Projection;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * The null space of a system on one rank, with the fields that span it, in the unknowns that are iterated on; immutable.
 *
 * @param fields those that the topology gives
 * @param independent whether they are known to be
 * @param wideFields those of them that are no single node's gradient
 * @param inDoubt whether the topology is not known well enough to give all
 */
public record NullBasis(NullSpace space, CsrMatrix fields, boolean independent, CsrMatrix wideFields, boolean inDoubt) {
    private static final String DIVERGENCE = "the source is far from divergence-free, as a current with no way back is";
    private static final double MARGIN = 100;

    /** What {@link Potentials} span. */
    public static final NullSpace.Fields GRADIENTS = new NullSpace.Fields("gradients where beta = 0", DIVERGENCE);

    static final NullSpace.Fields CURL_FREE =
            new NullSpace.Fields("gradients and other curl-free fields where beta = 0", DIVERGENCE);

    /** That of a level, before its shift. A faulty G leaves it in doubt. */
    public static NullBasis of(
            EdgeLevel level, Potentials potentials, double roundOff, Reduction reduction, boolean faultyGradient) {
        int count = level.walls().nodeCount();
        // On one rank, a potential's name is minus its highest node.
        IntUnaryOperator highest = node -> potentials.of(node) == Potentials.GROUND ? -1 : (int) -potentials.of(node);
        EdgeLevel merged = EdgeLevel.of(level.matrix(), potentials.gradients(highest, count));
        int[] kept = merged.independentNodes();
        CsrMatrix wide = merged.gradient()
                .selectColumns(Arrays.stream(kept)
                        .filter(node -> !potentials.isInAir(node))
                        .toArray());
        CsrMatrix others =
                NullFields.among(new TopologicalFields(level, potentials, merged).candidates(), level, roundOff);
        return of(
                reduction.fromCirculations(merged.gradient().selectColumns(kept).beside(others)),
                true,
                reduction.fromCirculations(wide.beside(others)),
                faultyGradient || hasUnclearGaps(level),
                roundOff,
                others.numColumns() == 0 ? GRADIENTS : CURL_FREE);
    }

    /** That of some gradients, if there are any. */
    public static Optional<NullBasis> ofGradients(CsrMatrix fields, double roundOff) {
        return fields.numColumns() == 0
                ? Optional.empty()
                : Optional.of(of(
                        fields,
                        false,
                        fields,
                        false,
                        roundOff,
                        new NullSpace.Fields("the potentials' gauge", DIVERGENCE)));
    }

    static NullBasis of(
            CsrMatrix fields,
            boolean independent,
            CsrMatrix wide,
            boolean inDoubt,
            double roundOff,
            NullSpace.Fields kind) {
        return new NullBasis(
                new NullSpace(new Projection(new MatrixBasis(fields, fields, independent), List.of()), roundOff, kind),
                fields,
                independent,
                wide,
                inDoubt);
    }

    /**
     * The null space of a system in which this one's is nested.
     *
     * @param gradients the outer system's own gradients, and scalar constants, without mass
     * @param transfer from this system's unknowns to the outer one's
     * @param idle the outer unknowns that are null by themselves, as columns
     */
    public NullBasis inside(CsrMatrix gradients, CsrMatrix transfer, CsrMatrix idle) {
        CsrMatrix wide = Patterns.withoutEmptyColumns(transfer.times(wideFields).withoutZeros());
        return of(gradients.beside(wide).beside(idle), false, wide, inDoubt, space.roundOff(), space.fields());
    }

    /** The fields that the topology gives, in the inner product of M. */
    public MatrixBasis in(CsrMatrix mass) {
        return new MatrixBasis(fields, mass.times(fields), independent);
    }

    /** Whether another system, real or complex, takes this space to zero too, as far as one seeded field in it shows. */
    public boolean isNullFor(LinearSystem other) {
        double[] field = Arrays.copyOf(fields.times(Vectors.random(fields.numColumns(), 1)), other.size());
        return Vectors.norm(other.times(field))
                <= MARGIN * space.roundOff() / Sums.UNIT_ROUND_OFF * other.roundingError(field);
    }

    /** The same fields, in a space that a search has completed. */
    public NullBasis with(NullSpace completed) {
        return new NullBasis(completed, fields, independent, wideFields, inDoubt);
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
}
