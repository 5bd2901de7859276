/** The split of a space into coarse variables R and their complement S. */
@NullMarked
package org.curlew.gamg.splitting;

import org.jspecify.annotations.NullMarked;
