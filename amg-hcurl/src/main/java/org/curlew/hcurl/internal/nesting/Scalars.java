package org.curlew.hcurl.internal.nesting;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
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

    // What is left of an edge's couplings under G has the size of the mass term.
    private static final double UNCANCELLED = 0.1;

    private Scalars() {}

    /** The nesting of the edges alone, if there are such unknowns beside them. */
    public static Optional<Nesting> nesting(CsrMatrix a, GradientRows rows, @Nullable CsrMatrix overAllNodes) {
        boolean fullFits = overAllNodes != null && overAllNodes.numRows() == a.numRows();
        int[] loose = rows.where(i -> rows.g.rowLength(i) == 0
                && !(fullFits && Objects.requireNonNull(overAllNodes).rowLength(i) > 0));
        if (loose.length < FEWEST || loose.length == rows.roles.free().length) {
            return Optional.empty();
        }
        CsrMatrix block = a.permuted(loose).filter((i, j, value) -> value != 0);
        DisjointSets pieces = Components.of(block);
        CsrMatrix own = a.select(loose, Indices.identity(a.numRows()));
        CsrMatrix gradients = rows.grounded();
        double[] net = own.times(gradients).absoluteRowSums();
        double[] gross = own.map((i, j, value) -> Math.abs(value)).times(gradients.absoluteRowSums());
        Map<Integer, Tally> tallies = new HashMap<>();
        for (int i = 0; i < loose.length; i++) {
            tallies.computeIfAbsent(pieces.highest(i), piece -> new Tally())
                    .add(block, i, meetsEdges(a, rows, loose[i]), net[i], gross[i]);
        }
        int[] scalars = IntStream.range(0, loose.length)
                .filter(i ->
                        Objects.requireNonNull(tallies.get(pieces.highest(i))).isScalar())
                .map(i -> loose[i])
                .toArray();
        if (2 * scalars.length < Math.max(1, rows.g.numColumns())) {
            return Optional.empty();
        }
        int[] place = Indices.positions(scalars, a.numRows());
        int[] kept = tallies.entrySet().stream()
                .filter(piece -> piece.getValue().isScalar())
                .mapToInt(Map.Entry::getKey)
                .sorted()
                .toArray();
        var ones = new Triplets(a.numRows(), loose.length);
        IntStream.range(0, loose.length).forEach(i -> ones.add(loose[i], pieces.highest(i), 1));
        CsrMatrix constants = ones.toMatrix().selectColumns(kept);
        return Optional.of(Nesting.galerkin(
                        Nesting.Kind.SCALARS,
                        CsrMatrix.identity(a.numRows()).filter((i, j, value) -> place[i] < 0 && rows.roles.isFree(i)),
                        rows.g,
                        scalars.length
                                + " unknowns touch no node, and are coarsened as scalars; the levels are those of the edges")
                .withScalars(constants));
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

        void add(CsrMatrix block, int i, boolean meetsEdges, double net, double gross) {
            double below = 0;
            double above = 0;
            for (int k = block.rowStart(i); k < block.rowEnd(i); k++) {
                below += Math.max(0, -block.value(k));
                above += block.column(k) == i ? 0 : Math.max(0, block.value(k));
            }
            negative += below / block.get(i, i);
            mixed += Math.min(below, above) / block.get(i, i);
            uncancelled += gross > 0 ? net / gross : 0;
            size++;
            besideEdges += meetsEdges ? 1 : 0;
        }

        boolean isScalar() {
            return size >= FEWEST
                    && mixed <= MIXED_SIGNS * negative
                    && (besideEdges == 0 || (2 * besideEdges > size && uncancelled > UNCANCELLED * besideEdges));
        }
    }
}
