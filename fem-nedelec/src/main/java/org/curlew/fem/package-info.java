/** Lowest-order Nedelec elements for curl(1/mu curl u) + beta u = f, and the nodal elements whose gradients they hold. */
@NullMarked
package org.curlew.fem;

import org.jspecify.annotations.NullMarked;
