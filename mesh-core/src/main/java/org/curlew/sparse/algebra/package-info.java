/** Small operations on a whole matrix. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.sparse.algebra;

import org.jspecify.annotations.NullMarked;
