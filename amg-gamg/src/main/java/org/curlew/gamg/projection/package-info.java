/**
 * Takes a subspace, such as a null space, out of vectors, on one rank or many. Curlew's modules share it; it is not for
 * users, and may change in any release.
 */
@NullMarked
package org.curlew.gamg.projection;

import org.jspecify.annotations.NullMarked;
