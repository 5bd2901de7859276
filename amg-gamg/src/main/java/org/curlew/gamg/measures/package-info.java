/** The quantities of the generalised two-grid theory, for any symmetric positive definite matrix. */
@NullMarked
package org.curlew.gamg.measures;

import org.jspecify.annotations.NullMarked;
