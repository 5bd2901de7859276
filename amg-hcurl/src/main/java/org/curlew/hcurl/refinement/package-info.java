/** Coarsenings that undo the uniform refinement of a known mesh: the paper's Geo and Ref, and classical injection. */
@NullMarked
package org.curlew.hcurl.refinement;

import org.jspecify.annotations.NullMarked;
