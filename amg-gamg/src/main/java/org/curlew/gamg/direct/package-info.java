/** The sparse direct solver, for coarsest levels, large blocks and thin layers. */
@NullMarked
package org.curlew.gamg.direct;

import org.jspecify.annotations.NullMarked;
