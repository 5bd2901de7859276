/**
 * Layouts of a matrix that are faster than its plain rows, and the loops on them. Curlew's modules share it; it is not
 * for users, and may change in any release.
 */
@NullMarked
package org.curlew.gamg.kernels;

import org.jspecify.annotations.NullMarked;
