/** From a user's matrix and vectors to those that are iterated on, and back. Not for users: it may change in any release. */
@NullMarked
package org.curlew.gamg.internal.reduction;

import org.jspecify.annotations.NullMarked;
