/** Reads a user's G, and checks it against A. Not for users: it may change in any release. */
@NullMarked
package org.curlew.hcurl.internal.checks;

import org.jspecify.annotations.NullMarked;
