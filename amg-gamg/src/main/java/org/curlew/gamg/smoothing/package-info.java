/** Relaxation for any symmetric positive definite matrix: Gauss-Seidel, l1-Jacobi and multiplicative Schwarz. */
@NullMarked
package org.curlew.gamg.smoothing;

import org.jspecify.annotations.NullMarked;
