/** Lists, groups and sets of indices. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.sparse.indices;

import org.jspecify.annotations.NullMarked;
