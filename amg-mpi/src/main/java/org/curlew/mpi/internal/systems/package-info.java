/** Linear systems whose vectors are spread over ranks. */
@NullMarked
package org.curlew.mpi.internal.systems;

import org.jspecify.annotations.NullMarked;
