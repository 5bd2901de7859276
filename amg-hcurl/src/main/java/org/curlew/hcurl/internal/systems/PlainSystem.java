package org.curlew.hcurl.internal.systems;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.internal.cycles.FinestLevel;
import org.curlew.hcurl.nullspace.Constants;
import org.curlew.hcurl.nullspace.DefiniteLevel;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.io.Note;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** A system of lowest-order elements in which each edge has two ends, so that multigrid works on it directly. The notes on its input outlast an update of the values. */
record PlainSystem(
        Reduction reduction,
        FinestLevel finest,
        boolean isRounded,
        Optional<NullBasis> nullBasis,
        boolean faultyGradient,
        List<Note> ofInput,
        List<Note> ofValues)
        implements DefiniteSystem {
    static PlainSystem of(
            Reduction reduction,
            Renumbering order,
            EdgeLevel level,
            NodeMasses masses,
            boolean faultyGradient,
            List<Note> notes) {
        Optional<NullBasis> constants = level.nodeCount() == 0 ? Constants.of(level, reduction) : Optional.empty();
        DefiniteLevel definite = constants
                .map(basis -> Constants.madeDefinite(level, basis))
                .orElseGet(() -> DefiniteLevel.of(level, masses));
        Optional<NullBasis> basis = constants.or(() -> definite.potentials()
                .map(found -> NullBasis.of(level, found, masses.zeroLevel(), reduction, faultyGradient)));
        return new PlainSystem(
                reduction,
                new FinestLevel(definite.level(), order, false),
                definite.rounded(),
                basis,
                faultyGradient,
                List.copyOf(notes),
                definite.notes());
    }

    @Override
    public LinearSystem linearSystem() {
        finest.level().tuned().letRowsGo();
        return reduction.system();
    }

    @Override
    public ApproximateInverse around(ApproximateInverse cycle) {
        return reduction.around(cycle);
    }

    @Override
    public CsrMatrix fromFinest(CsrMatrix columns) {
        return reduction.fromCirculations(columns);
    }

    @Override
    public List<Note> repairs() {
        return Stream.concat(ofInput.stream(), ofValues.stream()).toList();
    }

    @Override
    public CsrMatrix gradients() {
        EdgeLevel level = finest.level();
        return reduction.fromCirculations(level.gradient().selectColumns(level.independentNodes()));
    }

    @Override
    public DefiniteSystem updated(CsrMatrix a, @Nullable Precision precision) {
        Reduction next = reduction.updated(a);
        EdgeLevel level = finest.level().withMatrix(next.freeBlock());
        Renumbering order = finest.renumbering();
        NodeMasses masses = new NodeMasses(level, precision == null ? next.precision() : precision)
                .checked(level, node -> order.originalNodes()[node]);
        return of(next, order, level, masses, faultyGradient, ofInput);
    }

    @Override
    public DefiniteSystem with(NullBasis completed) {
        return new PlainSystem(reduction, finest, isRounded, Optional.of(completed), faultyGradient, ofInput, ofValues);
    }
}
