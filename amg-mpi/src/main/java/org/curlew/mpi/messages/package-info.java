/** Messages and halo exchanges among ranks. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.mpi.messages;

import org.jspecify.annotations.NullMarked;
