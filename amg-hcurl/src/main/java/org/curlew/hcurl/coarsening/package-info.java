/** What a coarsening of edge elements is given and what it returns, and the hierarchy that results. */
@NullMarked
package org.curlew.hcurl.coarsening;

import org.jspecify.annotations.NullMarked;
