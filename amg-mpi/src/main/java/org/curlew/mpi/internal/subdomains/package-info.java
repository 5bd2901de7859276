/** Parts of a level that travel between ranks, and the subdomain that each rank makes of them. */
@NullMarked
package org.curlew.mpi.internal.subdomains;

import org.jspecify.annotations.NullMarked;
