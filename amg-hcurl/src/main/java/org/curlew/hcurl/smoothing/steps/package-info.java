/** The corrections that smoothers are made of. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.hcurl.smoothing.steps;

import org.jspecify.annotations.NullMarked;
