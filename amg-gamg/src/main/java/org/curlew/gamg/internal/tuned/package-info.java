/** Layouts of a matrix that are faster than its plain rows. Not for users: it may change in any release. */
@NullMarked
package org.curlew.gamg.internal.tuned;

import org.jspecify.annotations.NullMarked;
