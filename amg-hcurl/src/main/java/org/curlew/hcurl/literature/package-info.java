/** Methods from the literature, written on public types alone, as a plug-in would be. */
@NullMarked
package org.curlew.hcurl.literature;

import org.jspecify.annotations.NullMarked;
