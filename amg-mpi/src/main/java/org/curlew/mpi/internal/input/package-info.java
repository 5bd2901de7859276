/** From the rows that the ranks hand over to checked subdomains. */
@NullMarked
package org.curlew.mpi.internal.input;

import org.jspecify.annotations.NullMarked;
