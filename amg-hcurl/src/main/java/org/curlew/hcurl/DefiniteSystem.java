package org.curlew.hcurl;

import java.util.List;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.hcurl.nullspace.NullSpace;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** A real, semidefinite system that is ready for multigrid; immutable. */
interface DefiniteSystem extends Equations {
    @Override
    Reduction lifting();

    /** The system whose level is coarsened: this one, or one nested in it. */
    PlainSystem core();

    List<String> notes();

    /** The nodes' gradients, as columns in the reduced unknowns. They may be dependent. */
    CsrMatrix gradients();

    /** The system for new values on the same pattern, which have so many digits if that is known. */
    DefiniteSystem updated(CsrMatrix a, @Nullable Precision precision);

    /** The same system with a completed null space. */
    DefiniteSystem with(NullSpace completed);

    /** The reduction of new values, or a refusal. */
    default Reduction reductionOf(CsrMatrix a) {
        Reduction next = lifting().updated(a);
        if (next == null) {
            throw new InputException("the new matrix has another size, or constrains other rows; an update takes new"
                    + " values on the same pattern, so set up a new solver for this one");
        }
        return next;
    }
}
