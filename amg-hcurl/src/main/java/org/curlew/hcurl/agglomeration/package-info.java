/** The default coarsening in two dimensions: small patches of faces, whose borders become the coarse edges. */
@NullMarked
package org.curlew.hcurl.agglomeration;

import org.jspecify.annotations.NullMarked;
