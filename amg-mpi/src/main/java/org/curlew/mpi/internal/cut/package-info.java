/** Which rank gets which node. */
@NullMarked
package org.curlew.mpi.internal.cut;

import org.jspecify.annotations.NullMarked;
