/** Conjugate gradients and the stand-alone iteration, which stop on the true residual. */
@NullMarked
package org.curlew.gamg.krylov;

import org.jspecify.annotations.NullMarked;
