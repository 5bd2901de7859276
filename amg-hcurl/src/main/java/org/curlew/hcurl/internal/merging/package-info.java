/** The steps of the default coarsening, which one machine and many share. */
@NullMarked
package org.curlew.hcurl.internal.merging;

import org.jspecify.annotations.NullMarked;
