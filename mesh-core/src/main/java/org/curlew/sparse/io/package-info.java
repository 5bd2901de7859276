/** Matrices and vectors in files: Matrix Market, bare numbers and hypre's IJ format. */
@NullMarked
package org.curlew.sparse.io;

import org.jspecify.annotations.NullMarked;
