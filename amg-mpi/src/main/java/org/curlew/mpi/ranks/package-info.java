/** What the solver needs of a parallel machine, and Open MPI as such a machine. */
@NullMarked
package org.curlew.mpi.ranks;

import org.jspecify.annotations.NullMarked;
