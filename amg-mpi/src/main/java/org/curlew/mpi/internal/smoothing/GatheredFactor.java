package org.curlew.mpi.internal.smoothing;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** An exact solve on some rows of a shared matrix, by a factor on rank 0. */
public final class GatheredFactor {
    // A rank can be trusted to hold a block of so many entries, or of as many as its own rows have.
    private static final double ALWAYS_FITS = 2e6;

    private GatheredFactor() {}

    /** The solve, unless no row is chosen, or the block is too large for one rank, or its factor takes over so many operations. */
    public static Optional<ApproximateInverse> of(SharedMatrix a, IntPredicate chosen, double mostOperations) {
        Communicator ranks = a.ranks();
        long entries = ranks.total(Arrays.stream(Indices.where(a.rows(), chosen))
                .mapToLong(a.local()::rowLength)
                .sum());
        if (entries == 0 || entries > Math.max(ALWAYS_FITS, ranks.max(a.local().entryCount()))) {
            return Optional.empty();
        }
        Move gathered = Move.to(ranks, 0, a.rows(), chosen);
        CsrMatrix block = a.moved(gathered, gathered).symmetricPart().local();
        Optional<SparseCholesky> factor =
                ranks.agreed(() -> SparseCholesky.plan(block).factorWithin(mostOperations));
        return ranks.any(factor.isEmpty())
                ? Optional.empty()
                : Optional.of(gathered.back(ranks).around(factor.orElseThrow()));
    }
}
