package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.nullspace.NullSpace;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** A system of lowest-order elements in which each edge has two ends, so that multigrid works on it directly. */
final class PlainSystem implements DefiniteSystem {
    private final Reduction reduction;
    private final Renumbering renumbering;
    private final EdgeLevel level;
    private final @Nullable NullSpace nullSpace;

    private final boolean rounded;
    private final boolean faultyGradient;
    private final List<String> repairs;
    private final List<String> notes;

    PlainSystem(
            Reduction reduction,
            Renumbering renumbering,
            EdgeLevel unshifted,
            NodeMasses masses,
            boolean faultyGradient,
            List<String> repairs) {
        this.faultyGradient = faultyGradient;
        this.renumbering = renumbering;
        this.repairs = List.copyOf(repairs);
        List<String> all = new ArrayList<>(repairs);
        if (unshifted.nodeCount() == 0) {
            nullSpace = NullSpace.ofConstants(unshifted, reduction).orElse(null);
        } else {
            nullSpace = masses.hasMassEverywhere() ? null : new NullSpace(unshifted, masses, reduction, faultyGradient);
        }
        level = madeDefinite(unshifted, masses.roundingShift(unshifted), nullSpace);
        this.reduction = reduction;

        if (nullSpace != null) {
            all.add(
                    unshifted.nodeCount() == 0
                            ? "the rows of A add up to zero, in all or in a separate part, so x is fixed there only up to a constant"
                            : masses.singularNote());
        }
        Optional<String> warning = masses.roundingWarning();
        warning.ifPresent(all::add);
        rounded = warning.isPresent();
        notes = List.copyOf(all);
    }

    private PlainSystem(PlainSystem same, NullSpace completed) {
        reduction = same.reduction;
        renumbering = same.renumbering;
        level = same.level;
        nullSpace = completed;

        rounded = same.rounded;
        faultyGradient = same.faultyGradient;
        repairs = same.repairs;
        notes = same.notes;
    }

    EdgeLevel level() {
        return level;
    }

    Renumbering renumbering() {
        return renumbering;
    }

    /** Whether so few digits were written that A may be indefinite. */
    boolean isRounded() {
        return rounded;
    }

    @Override
    public Reduction lifting() {
        return reduction;
    }

    @Override
    public LinearSystem linearSystem() {
        level.tuned().letRowsGo();
        return reduction.system();
    }

    @Override
    public ApproximateInverse around(ApproximateInverse cycle) {
        return reduction.around(cycle);
    }

    @Override
    public Optional<NullSpace> nullSpace() {
        return Optional.ofNullable(nullSpace);
    }

    @Override
    public PlainSystem core() {
        return this;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public CsrMatrix gradients() {
        return reduction.fromCirculations(level.gradient().selectColumns(level.independentNodes()));
    }

    @Override
    public DefiniteSystem updated(CsrMatrix a, @Nullable Precision precision) {
        Reduction next = reductionOf(a);
        EdgeLevel nextLevel = level.withMatrix(next.freeBlock());
        NodeMasses masses =
                Preparation.checked(nextLevel, precision == null ? next.precision() : precision, renumbering);
        return new PlainSystem(next, renumbering, nextLevel, masses, faultyGradient, repairs);
    }

    @Override
    public DefiniteSystem with(NullSpace completed) {
        return new PlainSystem(this, completed);
    }

    private static EdgeLevel madeDefinite(EdgeLevel level, double everywhere, @Nullable NullSpace nullSpace) {
        if (everywhere == 0 && nullSpace == null) {
            return level;
        }
        double[] diagonal = level.tuned().diagonal();
        Arrays.setAll(diagonal, i -> diagonal[i] * (1 + everywhere + (nullSpace == null ? 0 : nullSpace.shift(i))));
        return level.withMatrix(level.tuned().withDiagonal(diagonal));
    }
}
