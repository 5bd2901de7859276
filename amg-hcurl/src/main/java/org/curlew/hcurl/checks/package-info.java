/** Reads a user's G, and checks it against A. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.hcurl.checks;

import org.jspecify.annotations.NullMarked;
