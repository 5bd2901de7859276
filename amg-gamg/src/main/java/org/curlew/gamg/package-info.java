/** The front door to multigrid for any symmetric positive definite matrix. */
@NullMarked
package org.curlew.gamg;

import org.jspecify.annotations.NullMarked;
