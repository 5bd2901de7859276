/** A rank's share of a file or of a mesh. */
@NullMarked
package org.curlew.problems.shares;

import org.jspecify.annotations.NullMarked;
