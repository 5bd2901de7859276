/** Dense kernels and wording that the multigrid packages share. Not for users: it may change in any release. */
@NullMarked
package org.curlew.gamg.internal;

import org.jspecify.annotations.NullMarked;
