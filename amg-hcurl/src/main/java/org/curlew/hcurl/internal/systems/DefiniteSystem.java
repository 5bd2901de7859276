package org.curlew.hcurl.internal.systems;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.hcurl.internal.cycles.FinestLevel;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.io.Note;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** A real, semidefinite system that is ready for multigrid; immutable. */
public interface DefiniteSystem extends PreparedSystem {
    Reduction reduction();

    /** The level that is coarsened: this system's, or that of one nested in it. */
    FinestLevel finest();

    /** Whether so few digits were written that A may be indefinite. */
    boolean isRounded();

    Optional<NullBasis> nullBasis();

    /** What preparation found, apart from the constrained rows. */
    List<Note> repairs();

    /** The nodes' gradients, as columns in the reduced unknowns. They may be dependent. */
    CsrMatrix gradients();

    /** Takes columns on the edges of the finest level to the reduced unknowns. */
    CsrMatrix fromFinest(CsrMatrix columns);

    /** Those of the lowest order alone, whose mass stands out best from the round-off. */
    default CsrMatrix smoothGradients() {
        return gradients();
    }

    /** A direct solve of this system, if that of its finest level is not one already. */
    default Optional<Fallback> directSolve() {
        return Optional.empty();
    }

    @Override
    ApproximateInverse around(ApproximateInverse cycle);

    @Override
    default ApproximateInverse aroundDefinite(ApproximateInverse inverse) {
        return inverse;
    }

    /** The system for new values on the same pattern, which have so many digits if that is known. */
    DefiniteSystem updated(CsrMatrix a, @Nullable Precision precision);

    @Override
    DefiniteSystem with(NullBasis completed);

    @Override
    default DefiniteSystem definite() {
        return this;
    }

    @Override
    default LinearSystem linearSystem() {
        return reduction().system();
    }

    @Override
    default Lifting lifting() {
        return reduction().lifting();
    }

    @Override
    default List<Note> findings() {
        return Stream.concat(lifting().note().stream(), repairs().stream()).toList();
    }
}
