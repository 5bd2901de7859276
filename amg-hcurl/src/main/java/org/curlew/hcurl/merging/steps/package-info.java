/**
 * The steps of {@code merging}, on a whole level or on a rank's part. Curlew's modules share it; it is not for users,
 * and may change in any release.
 */
@NullMarked
package org.curlew.hcurl.merging.steps;

import org.jspecify.annotations.NullMarked;
