/** What all cycles over ranks have in common, and that for a scalar matrix. */
@NullMarked
package org.curlew.mpi.internal.levels;

import org.jspecify.annotations.NullMarked;
