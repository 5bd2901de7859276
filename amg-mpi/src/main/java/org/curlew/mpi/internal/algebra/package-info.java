/** Sparse matrices whose rows and columns are spread over the ranks. */
@NullMarked
package org.curlew.mpi.internal.algebra;

import org.jspecify.annotations.NullMarked;
