/** From a splitting to a prolongation P. */
@NullMarked
package org.curlew.gamg.interpolation;

import org.jspecify.annotations.NullMarked;
