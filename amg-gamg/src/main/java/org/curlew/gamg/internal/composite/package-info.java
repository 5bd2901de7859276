/** Preconditioners made of others. Not for users: it may change in any release. */
@NullMarked
package org.curlew.gamg.internal.composite;

import org.jspecify.annotations.NullMarked;
