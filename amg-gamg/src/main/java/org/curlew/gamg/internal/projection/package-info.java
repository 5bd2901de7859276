/** Takes a subspace, such as a null space, out of vectors. Not for users: it may change in any release. */
@NullMarked
package org.curlew.gamg.internal.projection;

import org.jspecify.annotations.NullMarked;
