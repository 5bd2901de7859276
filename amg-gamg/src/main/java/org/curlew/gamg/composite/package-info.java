/** Preconditioners made of others. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.gamg.composite;

import org.jspecify.annotations.NullMarked;
