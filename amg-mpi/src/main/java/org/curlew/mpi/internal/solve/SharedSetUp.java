package org.curlew.mpi.internal.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Monitor;
import org.curlew.gamg.pipeline.Constraints;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.gamg.pipeline.NullSpace;
import org.curlew.gamg.pipeline.Pipeline;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.nullspace.NullSearch;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mpi.internal.algebra.RowSystem;
import org.curlew.mpi.internal.cycle.SharedChoices;
import org.curlew.mpi.internal.cycle.SharedCycle;
import org.curlew.mpi.internal.input.CheckedRows;
import org.curlew.mpi.internal.input.Given;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.rows.RowBlock;

/** All that the pipeline needs of the ranks. */
public final class SharedSetUp {
    private final Prepared prepared;
    private final Lifting lifting;
    private final LinearSystem system;
    private final long size;

    private Optional<NullSpace> nullSpace;
    private boolean searched;

    /** Ends a solve that must start again, since the null space has grown. */
    private static final class FieldsFound extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Checks the system, cuts it into subdomains and sets the cycle up. */
    public SharedSetUp(Communicator ranks, RowBlock a, Given given, SharedChoices choices) {
        boolean higher = given.lowest().isPresent();
        if (ranks.any(higher) && ranks.any(!higher)) {
            throw new InputException("only some ranks have the lowest-order space; give it on all, or on none");
        }
        var rows = new CheckedRows(ranks, a, higher);
        SharedChoices plain = rows.signs.length == 2 ? choices.nested() : choices;
        prepared = higher
                ? new HigherOrderSetUp(rows, given, choices).prepared()
                : Prepared.plain(rows, given, Optional.empty(), plain).prepared();
        size = rows.spans.total();
        lifting = new Lifting(
                new Constraints(rows.a.parts(), rows.roles), prepared.rows().placement(ranks));
        system = lifting.systemOf(prepared.system().get());
        nullSpace = prepared.nullColumns().map(NullColumns::space);
    }

    /**
     * Runs a solve. The ranks know the null gradients from the start. The fields round holes cost solves to find, so they are looked for only once a solve turns out slow or stalls, as it does if b has a part along one.
     */
    public <T> T solve(KrylovMethod method, boolean project, Monitor monitor, Function<Pipeline, T> solve) {
        try {
            return solve.apply(pipeline(method, project, monitor));
        } catch (FieldsFound restart) {
            return solve.apply(pipeline(method, project, monitor));
        }
    }

    /** A real b less its part in the whole null space. */
    public double[] withoutNullFields(double[] b) {
        search((step, residual) -> true);
        return lifting.without(nullSpace, b);
    }

    public SharedCycle cycle() {
        return prepared.cycle();
    }

    public Given.Cut cut() {
        return prepared.cut();
    }

    public long size() {
        return size;
    }

    public List<Note> notes() {
        return Stream.concat(lifting.note().stream(), prepared.notes().stream()).toList();
    }

    public boolean isComplex() {
        return system.isComplex();
    }

    private Pipeline pipeline(KrylovMethod method, boolean project, Monitor monitor) {
        SharedCycle cycle = isComplex() ? cycle().inside(system, this::onBothParts) : cycle();
        var search = new Fallback(() -> "", toGo -> {
            if (search(monitor)) {
                throw new FieldsFound();
            }
            return Optional.empty();
        });
        List<Fallback> fallbacks =
                Stream.concat(Stream.of(search), cycle.fallbacks().stream()).toList();
        Iteration iteration = Iteration.of(system, method, cycle.inverse()).withFallbacks(fallbacks);
        return new Pipeline(lifting, iteration, nullSpace, prepared.rounded(), project, outcome -> Optional.empty());
    }

    private ApproximateInverse onBothParts(ApproximateInverse real) {
        ApproximateInverse both = PartByPart.ofCycles(cycle().system(), real, PartByPart.USUAL_CYCLES, 2);
        return nullSpace.map(space -> space.guarding(both, 2)).orElse(both);
    }

    /** Completes the null space unless that is done, and tells whether it grew. */
    private boolean search(Monitor monitor) {
        if (searched || nullSpace.isEmpty()) {
            return false;
        }
        searched = true;
        NullSpace known = nullSpace.get();
        Collective ranks = known.projection().basis().ranks();
        LinearSystem real =
                isComplex() ? new RowSystem(List.of(prepared.definite().get())) : system;
        NullSpace completed = NullSearch.completed(
                known,
                Iteration.of(real, KrylovMethod.PCG, cycle().inverse()).withFallbacks(cycle().fallbacks()),
                (step, residual) -> !ranks.any(!monitor.proceed(step, residual)));
        nullSpace = Optional.of(completed);
        return !completed.projection().units().isEmpty();
    }
}
