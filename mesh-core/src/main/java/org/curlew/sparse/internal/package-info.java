/** The thread pool and the vector kernels that all modules share. Not for users: it may change in any release. */
@NullMarked
package org.curlew.sparse.internal;

import org.jspecify.annotations.NullMarked;
