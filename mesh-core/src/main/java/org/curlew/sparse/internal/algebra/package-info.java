/** Small operations on a whole matrix that several modules share. Not for users. */
@NullMarked
package org.curlew.sparse.internal.algebra;

import org.jspecify.annotations.NullMarked;
