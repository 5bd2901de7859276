/** The Galerkin hierarchy, and the cycle that runs on it. */
@NullMarked
package org.curlew.gamg.multigrid;

import org.jspecify.annotations.NullMarked;
