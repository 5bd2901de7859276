package org.curlew.mpi.internal.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.nullspace.DefiniteLevel;
import org.curlew.io.Note;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.RowSystem;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.cycle.LocalLevel;
import org.curlew.mpi.internal.cycle.Methods;
import org.curlew.mpi.internal.cycle.SharedChoices;
import org.curlew.mpi.internal.cycle.SharedCycle;
import org.curlew.mpi.internal.input.CheckedRows;
import org.curlew.mpi.internal.input.Finest;
import org.curlew.mpi.internal.input.Given;
import org.curlew.mpi.internal.input.Intake;
import org.curlew.mpi.internal.levels.Holders;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.indices.Indices;

/**
 * A system on its subdomains, with its cycle.
 *
 * @param rows where the user's rows lie in a vector
 * @param system the free block, with the user's own values
 * @param definite the sum of its parts under their signs, without the cycle's shift
 * @param rounded whether so few digits were written that A may be indefinite
 */
record Prepared(
        Move rows,
        Supplier<LinearSystem> system,
        Supplier<SharedMatrix> definite,
        SharedCycle cycle,
        Optional<NullColumns> nullColumns,
        boolean rounded,
        Given.Cut cut,
        List<Note> notes) {
    /** That of the lowest order, with the level that its cycle is built on. */
    record Plain(Prepared prepared, LocalLevel finest) {}

    static Plain plain(CheckedRows rows, Given given, Optional<Precision> precision, SharedChoices choices) {
        Intake.Sent sent = Intake.send(rows, given);
        Finest finest = Finest.of(rows, sent, precision);
        Subdomain domain = finest.domain();
        Move placed = domain.find(finest.owners().length, row -> finest.owners()[row], rows.roles::number);
        DefiniteLevel definite = DefiniteLevel.of(finest.level(), finest.masses());
        int[] places = Indices.positions(domain.ownEdges(), domain.edgeCount());
        double[][] vectors = Stream.of(given.edgeVectors())
                .map(axis -> placed.carry(domain.ranks(), axis))
                .map(own -> domain.valuesOnEdges(edge -> places[edge] < 0 ? 0 : own[places[edge]]))
                .toArray(double[][]::new);
        EdgeLevel level = definite.level().withEdgeVectors(vectors);
        var local = new LocalLevel(domain, level, new Holders(domain.ranks().count()));
        SharedCycle cycle = Methods.of(local, choices);
        double[] signs = rows.signs;
        boolean asGiven = definite.level().equals(finest.level()) && signs.length == 1 && cycle.exact();
        double zero = finest.masses().zeroLevel();
        var prepared = new Prepared(
                placed,
                () -> asGiven
                        ? cycle.system()
                        : new RowSystem(
                                domain.parts().stream().map(domain::shared).toList()),
                () -> domain.shared(CheckedRows.definite(domain.parts(), signs)),
                cycle,
                definite.potentials().map(potentials -> NullColumns.of(domain, potentials, zero)),
                definite.rounded(),
                sent.cut(),
                Stream.of(sent.notes(), finest.notes(), definite.notes(), cycle.notes())
                        .flatMap(List::stream)
                        .toList());
        return new Plain(prepared, local);
    }
}
