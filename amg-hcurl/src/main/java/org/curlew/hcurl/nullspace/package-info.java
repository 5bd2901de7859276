/**
 * The fields without curl, which a singular A takes to zero. Curlew's modules share it; it is not for users, and may
 * change in any release.
 */
@NullMarked
package org.curlew.hcurl.nullspace;

import org.jspecify.annotations.NullMarked;
