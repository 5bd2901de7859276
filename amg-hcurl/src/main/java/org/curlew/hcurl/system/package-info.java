/** A user's A and G made ready for multigrid: checked, repaired, reduced and renumbered. */
@NullMarked
package org.curlew.hcurl.system;

import org.jspecify.annotations.NullMarked;
