/** Coarsenings and smoothers from their names, such as {@code alg:splitter=strength} and {@code schwarz+nodal}. */
@NullMarked
package org.curlew.hcurl.catalogue;

import org.jspecify.annotations.NullMarked;
