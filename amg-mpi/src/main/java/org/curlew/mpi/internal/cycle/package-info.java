/** The multigrid cycle over ranks. */
@NullMarked
package org.curlew.mpi.internal.cycle;

import org.jspecify.annotations.NullMarked;
