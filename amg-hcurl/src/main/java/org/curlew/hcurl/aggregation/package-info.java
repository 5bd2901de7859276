/** The default coarsening in three dimensions and on any other graph: aggregates of nodes, joined by coarse edges. */
@NullMarked
package org.curlew.hcurl.aggregation;

import org.jspecify.annotations.NullMarked;
