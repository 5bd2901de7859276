/** A rank's rows of a matrix. */
@NullMarked
package org.curlew.mpi.rows;

import org.jspecify.annotations.NullMarked;
