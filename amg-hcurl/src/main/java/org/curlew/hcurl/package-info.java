/** The one-call solver for edge-element systems. Start at {@link org.curlew.hcurl.CurlSolver}. */
@NullMarked
package org.curlew.hcurl;

import org.jspecify.annotations.NullMarked;
