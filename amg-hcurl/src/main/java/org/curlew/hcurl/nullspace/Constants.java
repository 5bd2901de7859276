package org.curlew.hcurl.nullspace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.pipeline.NullSpace;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.Note;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.algebra.Components;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The null space of a Poisson-like matrix: a constant on each connected part that has neither a wall nor a mass term. */
public final class Constants {
    private static final double ROUND_OFF = 1e-14;

    private Constants() {}

    /** That of a level without nodes, if it is singular as a Poisson problem with natural walls is. */
    public static Optional<NullBasis> of(EdgeLevel level, Reduction reduction) {
        CsrMatrix constants = reduction.fromCirculations(of(level.matrix()));
        var kind = new NullSpace.Fields("constants", "the source is far from adding up to zero");
        return constants.numColumns() == 0
                ? Optional.empty()
                : Optional.of(NullBasis.of(constants, true, constants, false, ROUND_OFF, kind));
    }

    /** The level with its diagonal shifted in the parts that float. */
    public static DefiniteLevel madeDefinite(EdgeLevel level, NullBasis constants) {
        Note note = Note.of(
                Note.Kind.SINGULAR,
                "the rows of A add up to zero, in all or in a separate part, so x is fixed there only up to a constant");
        return new DefiniteLevel(
                DefiniteLevel.shifted(
                        level, row -> constants.fields().rowLength(row) == 0 ? 0 : DefiniteLevel.LARGEST_SHIFT),
                Optional.empty(),
                false,
                List.of(note));
    }

    /** A column of ones for each part whose rows all add up to zero. */
    private static CsrMatrix of(CsrMatrix a) {
        int n = a.numRows();
        DisjointSets parts = Components.of(a);
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        double[] sums = a.times(ones);
        double[] diagonal = a.diagonal();
        var anchored = new BitSet();
        int[] labels = Tabulate.ints(n, parts::highest);
        for (int i = 0; i < n; i++) {

            if (!(Math.abs(sums[i]) <= ROUND_OFF * diagonal[i])) {
                anchored.set(labels[i]);
            }
        }
        return Patterns.ofLabels(labels, n).selectColumns(Indices.where(n, i -> labels[i] == i && !anchored.get(i)));
    }
}
