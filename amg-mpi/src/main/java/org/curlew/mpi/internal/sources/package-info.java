/** A rank's share of a file or of a mesh. */
@NullMarked
package org.curlew.mpi.internal.sources;

import org.jspecify.annotations.NullMarked;
