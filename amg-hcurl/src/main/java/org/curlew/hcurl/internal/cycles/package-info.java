/** The cycle for a prepared system, and what a slow solve moves on to. Not for users: it may change in any release. */
@NullMarked
package org.curlew.hcurl.internal.cycles;

import org.jspecify.annotations.NullMarked;
