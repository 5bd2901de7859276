/** The lowest eigenvalues of a sparse pencil. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.gamg.eigen;

import org.jspecify.annotations.NullMarked;
