package org.curlew.mpi.internal.cycle;

import java.util.Optional;
import java.util.function.LongPredicate;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.mpi.internal.levels.Holders;
import org.curlew.mpi.internal.subdomains.Fragment;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.CsrMatrix;

/** One step of a coarsening over ranks. */
interface Descent {
    /** A smaller share of a level is not worth its messages. */
    int LEAST_SHARE = 4000;

    /** A coarsening, with what it knows of a level. */
    interface Coarsener {
        /** The next level is gathered if that is asked for at its size, or if coarsening is stuck. */
        Descent descend(LocalLevel fine, LongPredicate gathers);

        /** The same for a level that rank 0 has gathered. */
        EdgeCoarsening serial();
    }

    /** Where a coarse level goes. The last is gathered for the serial solver. */
    record Destination(Holders above, Holders holders, boolean isLast) {
        static Destination of(Holders above, long count, boolean stuck, boolean gathered) {
            boolean last = gathered || (stuck && above.count() == 1);
            return new Destination(above, last ? new Holders(1) : above.below(count, LEAST_SHARE, stuck), last);
        }

        int heirOf(int rank) {
            return holders.heirOf(rank, above);
        }
    }

    /** The rows of P'AP that this rank has made. */
    Fragment coarseRows();

    /** P, from the edges of that fragment to the own ones. */
    CsrMatrix prolongation();

    Destination destination();

    default double overCorrection() {
        return 1;
    }

    default Optional<Aggregates> aggregates() {
        return Optional.empty();
    }

    /** The global numbers of each own coarse node and a neighbour on its wall, in turn. */
    default long[] wallPairs() {
        return new long[0];
    }

    /** The coarsening for the next level, once its rows have arrived. */
    Coarsener below(Subdomain coarse);
}
