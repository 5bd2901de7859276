/** Lists and sets of indices, and the set-up of netlib, which all modules share. Not for users: it may change in any release. */
@NullMarked
package org.curlew.sparse.internal;

import org.jspecify.annotations.NullMarked;
