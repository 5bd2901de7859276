/** What the pipeline iterates with over ranks: the system, its cycle and its null gradients. */
@NullMarked
package org.curlew.mpi.internal.solve;

import org.jspecify.annotations.NullMarked;
