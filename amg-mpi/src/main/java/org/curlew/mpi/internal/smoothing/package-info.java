/** Smoothers for any shared matrix. */
@NullMarked
package org.curlew.mpi.internal.smoothing;

import org.jspecify.annotations.NullMarked;
