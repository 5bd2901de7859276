/** Values and scratch space that threads have in common. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.sparse.sharing;

import org.jspecify.annotations.NullMarked;
