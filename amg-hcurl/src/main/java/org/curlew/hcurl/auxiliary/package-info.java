/** The auxiliary-space method of Hiptmair and Xu. */
@NullMarked
package org.curlew.hcurl.auxiliary;

import org.jspecify.annotations.NullMarked;
