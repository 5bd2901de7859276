package org.curlew.hcurl;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Orderings;
import org.jspecify.annotations.Nullable;

/** Prepares a symmetric positive semidefinite matrix that comes with no G, such as a Poisson problem's. */
final class WithoutGradient {
    private WithoutGradient() {}

    static PlainSystem prepare(CsrMatrix a, RowRoles roles, boolean renumber, @Nullable Precision precision) {
        int[] free = renumber
                ? Arrays.stream(Orderings.reverseCuthillMcKee(a))
                        .filter(roles::isFree)
                        .toArray()
                : roles.free();
        var reduction = new Reduction(a, roles, free, null);
        EdgeLevel level = EdgeLevel.of(reduction.freeBlock().rows());
        var masses = new NodeMasses(level, precision == null ? reduction.precision() : precision);
        List<String> notes = List.of(
                "there is no G, so A is taken for a Poisson-like matrix; edge elements need their discrete gradient");
        return new PlainSystem(reduction, new Renumbering(free, new int[0]), level, masses, false, notes);
    }
}
