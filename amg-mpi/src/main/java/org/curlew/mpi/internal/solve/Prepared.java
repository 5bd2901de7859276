package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.ranks.Placement;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.nullspace.DefiniteLevel;
import org.curlew.io.Note;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.cycle.Methods;
import org.curlew.mpi.internal.cycle.SharedChoices;
import org.curlew.mpi.internal.cycle.SharedCycle;
import org.curlew.mpi.internal.input.CheckedRows;
import org.curlew.mpi.internal.input.Finest;
import org.curlew.mpi.internal.input.Given;
import org.curlew.mpi.internal.input.Intake;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.indices.Indices;

/**
 * A system on its subdomains, with its cycle.
 *
 * @param rows where the user's rows lie in a vector
 * @param parts the real and any imaginary part of the free block, with the user's own values
 * @param isDefinite whether the cycle's system is that block
 * @param rounded whether so few digits were written that A may be indefinite
 */
record Prepared(
        Move rows,
        Supplier<List<SharedMatrix>> parts,
        boolean isDefinite,
        SharedCycle cycle,
        Optional<NullColumns> nullColumns,
        boolean rounded,
        Given.Cut cut,
        List<Note> notes) {
    /** That of the lowest order, with the level that its cycle is built on. */
    record Plain(Prepared prepared, Subdomain domain, EdgeLevel level) {}

    static Plain plain(CheckedRows rows, Given given, Optional<Precision> precision, SharedChoices choices) {
        Intake.Sent sent = Intake.send(rows, given);
        Finest finest = Finest.of(rows, sent, precision);
        Subdomain domain = finest.domain();
        long first = rows.first();
        Move placed = domain.find(finest.owners().length, row -> finest.owners()[row], row -> first + row);
        DefiniteLevel definite = DefiniteLevel.of(finest.level(), finest.masses());
        EdgeLevel level = withEdgeVectors(definite.level(), domain, placed, given.edgeVectors());
        SharedCycle cycle = Methods.of(domain, level, choices);
        return new Plain(
                new Prepared(
                        placed,
                        () -> domain.parts().stream().map(domain::shared).toList(),
                        definite.level().equals(finest.level())
                                && domain.parts().size() == 1
                                && cycle.exact(),
                        cycle,
                        definite.potentials()
                                .map(potentials -> NullColumns.of(
                                        domain, potentials, finest.masses().zeroLevel())),
                        definite.rounded(),
                        sent.cut(),
                        Stream.of(sent.notes(), finest.notes(), definite.notes(), cycle.notes())
                                .flatMap(List::stream)
                                .toList()),
                domain,
                level);
    }

    private static EdgeLevel withEdgeVectors(EdgeLevel level, Subdomain domain, Move rows, double[][] given) {
        if (given.length == 0) {
            return level;
        }
        Placement placement = rows.placement(domain.ranks());
        int[] places = Indices.positions(domain.ownEdges(), domain.edgeCount());
        double[] own = new double[rows.size()];
        double[][] axes = new double[given.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            placement.gather(given[axis], own);
            axes[axis] = Arrays.stream(domain.sharedOnEdges(
                            edge -> places[edge] < 0 ? 0 : Double.doubleToRawLongBits(own[places[edge]])))
                    .mapToDouble(Double::longBitsToDouble)
                    .toArray();
        }
        return level.withEdgeVectors(axes);
    }
}
