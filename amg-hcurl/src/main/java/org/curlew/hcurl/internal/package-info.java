/** How A and G are checked, repaired, reduced and renumbered, and singular systems solved. Not for users. */
@NullMarked
package org.curlew.hcurl.internal;

import org.jspecify.annotations.NullMarked;
