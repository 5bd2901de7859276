/**
 * Sums of vectors, complex scalars and small dense factors. Curlew's modules share it; it is not for users, and may
 * change in any release.
 */
@NullMarked
package org.curlew.gamg.arithmetic;

import org.jspecify.annotations.NullMarked;
