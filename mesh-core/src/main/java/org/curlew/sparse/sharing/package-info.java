/**
 * What threads have in common: values made once, scratch space, and netlib's state. Curlew's modules share it; it is
 * not for users, and may change in any release.
 */
@NullMarked
package org.curlew.sparse.sharing;

import org.jspecify.annotations.NullMarked;
