/** The solver for a system whose rows are spread over ranks. */
@NullMarked
package org.curlew.mpi;

import org.jspecify.annotations.NullMarked;
