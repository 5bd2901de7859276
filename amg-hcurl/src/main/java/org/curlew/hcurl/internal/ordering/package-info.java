/** Numbers the edges and nodes for the cache and the sweeps. Not for users: it may change in any release. */
@NullMarked
package org.curlew.hcurl.internal.ordering;

import org.jspecify.annotations.NullMarked;
