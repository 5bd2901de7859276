/** From the rows that the ranks hand over to checked subdomains, and the way of b and x between the two. */
@NullMarked
package org.curlew.mpi.internal.input;

import org.jspecify.annotations.NullMarked;
