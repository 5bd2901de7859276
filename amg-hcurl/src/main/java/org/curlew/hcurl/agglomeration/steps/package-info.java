/** The steps of agglomeration. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.hcurl.agglomeration.steps;

import org.jspecify.annotations.NullMarked;
