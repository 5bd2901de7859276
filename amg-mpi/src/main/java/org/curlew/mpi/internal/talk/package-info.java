/** Sums, mail and halo exchanges among ranks. */
@NullMarked
package org.curlew.mpi.internal.talk;

import org.jspecify.annotations.NullMarked;
