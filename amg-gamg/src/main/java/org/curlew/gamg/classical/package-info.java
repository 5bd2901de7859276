/** Classical Ruge-Stueben multigrid for Poisson-like matrices, as one instance of the R/S framework. */
@NullMarked
package org.curlew.gamg.classical;

import org.jspecify.annotations.NullMarked;
