/** The nodal spaces of Hiptmair and Xu, and their cycles. */
@NullMarked
package org.curlew.hcurl.internal.nodal;

import org.jspecify.annotations.NullMarked;
