/** A coarsening made of parts that can be exchanged: aggregates of nodes, joined by coarse edges. */
@NullMarked
package org.curlew.hcurl.aggregation;

import org.jspecify.annotations.NullMarked;
