package org.curlew.hcurl.internal.nesting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.algebra.Components;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * Finds unknowns that touch no node and obey a Poisson-like equation, such as the component across a 2D mesh, of which there is
 * about one for each node. An edge from wall to wall has an empty row in G too. Those are few, or form a layer that has
 * couplings of both signs, or meets the other edges only at its rim, or meets them through a curl, which no gradient feels.
 */
public final class Scalars {
    // Fewer cost the coarsest level next to nothing.
    private static final int FEWEST = 200;
    // A row's couplings of the rarer sign, over the negative ones: at most a third in stretched cells, and 0.6 for
    // random signs.
    private static final double MIXED_SIGNS = 0.45;

    private Scalars() {}

    /** The nesting of the edges alone, if there are such unknowns or {@link ScalarPotentials} beside them. */
    public static Optional<Nesting> nesting(CsrMatrix a, GradientRows rows, @Nullable CsrMatrix overAllNodes) {
        CsrMatrix full = overAllNodes != null && overAllNodes.numRows() == a.numRows() ? overAllNodes : rows.g;
        int[] loose = rows.where(i -> rows.g.rowLength(i) == 0 && full.rowLength(i) == 0);
        CsrMatrix couplings =
                loose.length == 0 ? CsrMatrix.identity(0) : a.selectRows(loose).times(rows.grounded());
        var potentials = new ScalarPotentials(a, rows, loose, couplings);
        var all = (BitSet) potentials.rows.clone();
        poissonLike(a, rows, loose, couplings).forEach(all::set);
        if (all.isEmpty() || all.cardinality() == rows.roles.free().length) {
            return Optional.empty();
        }
        int[] scalars = all.stream().toArray();
        DisjointSets pieces = Components.of(a.permuted(scalars));
        var constants = new Triplets(a.numRows(), scalars.length);
        IntStream.range(0, scalars.length).forEach(i -> constants.add(scalars[i], pieces.highest(i), 1));
        boolean arePotentials = all.equals(potentials.rows);
        return Optional.of(Nesting.ofEdges(
                arePotentials ? Nesting.Kind.POTENTIALS : Nesting.Kind.SCALARS,
                rows,
                scalars,
                Patterns.withoutEmptyColumns(constants.toMatrix()).beside(potentials.gauges),
                scalars.length + " unknowns "
                        + (arePotentials ? "are scalar potentials" : "touch no node, and are coarsened as scalars")
                        + "; the levels are those of the edges"));
    }

    private static IntStream poissonLike(CsrMatrix a, GradientRows rows, int[] loose, CsrMatrix couplings) {
        if (loose.length < FEWEST) {
            return IntStream.empty();
        }
        CsrMatrix block = a.permuted(loose).withoutZeros();
        DisjointSets pieces = Components.of(block);
        Map<Integer, Tally> tallies = new HashMap<>();
        for (int i = 0; i < loose.length; i++) {
            tallies.computeIfAbsent(pieces.highest(i), piece -> new Tally())
                    .add(block, i, meetsEdges(a, rows, loose[i]), rows.uncancelled(a, loose[i], couplings, i));
        }
        int[] found = Indices.where(
                loose.length,
                i -> Objects.requireNonNull(tallies.get(pieces.highest(i))).isScalar());
        return 2 * found.length < rows.g.numColumns()
                ? IntStream.empty()
                : Arrays.stream(found).map(i -> loose[i]);
    }

    private static boolean meetsEdges(CsrMatrix a, GradientRows rows, int i) {
        return IntStream.range(a.rowStart(i), a.rowEnd(i))
                .anyMatch(k -> a.value(k) != 0 && rows.g.rowLength(a.column(k)) > 0 && rows.roles.isFree(a.column(k)));
    }

    /** What the rows of one connected piece look like. */
    private static final class Tally {
        private int size;
        private int besideEdges;
        private double negative;
        private double mixed;
        private double uncancelled;

        void add(CsrMatrix block, int i, boolean meetsEdges, double share) {
            double below = 0;
            double above = 0;
            for (int k = block.rowStart(i); k < block.rowEnd(i); k++) {
                below += Math.max(0, -block.value(k));
                above += block.column(k) == i ? 0 : Math.max(0, block.value(k));
            }
            negative += below / block.get(i, i);
            mixed += Math.min(below, above) / block.get(i, i);
            uncancelled += share;
            size++;
            besideEdges += meetsEdges ? 1 : 0;
        }

        boolean isScalar() {
            return size >= FEWEST
                    && mixed <= MIXED_SIGNS * negative
                    && (besideEdges == 0
                            || (2 * besideEdges > size && uncancelled > GradientRows.UNCANCELLED * besideEdges));
        }
    }
}
