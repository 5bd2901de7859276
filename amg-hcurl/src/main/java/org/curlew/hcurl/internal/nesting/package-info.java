/** Plain systems inside those whose G is no graph. Not for users: it may change in any release. */
@NullMarked
package org.curlew.hcurl.internal.nesting;

import org.jspecify.annotations.NullMarked;
