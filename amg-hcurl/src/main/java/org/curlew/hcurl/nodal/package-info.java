/** The nodal spaces of Hiptmair and Xu, with their cycles. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.hcurl.nodal;

import org.jspecify.annotations.NullMarked;
