/** Immutable sparse matrices: building, products, orderings and files. */
@NullMarked
package org.curlew.sparse;

import org.jspecify.annotations.NullMarked;
