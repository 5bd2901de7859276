/** The fields without curl, which a singular A takes to zero. Not for users: it may change in any release. */
@NullMarked
package org.curlew.hcurl.internal.nullspace;

import org.jspecify.annotations.NullMarked;
