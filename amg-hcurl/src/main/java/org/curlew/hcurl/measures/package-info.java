/** Tells whether a coarsening of edges is legal, how good each level is, and what is to blame if one is slow. */
@NullMarked
package org.curlew.hcurl.measures;

import org.jspecify.annotations.NullMarked;
