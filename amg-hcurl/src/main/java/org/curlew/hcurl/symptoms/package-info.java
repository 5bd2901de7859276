/**
 * The looks at a matrix by which the automatic choices are made. Curlew's modules share it; it is not for users, and
 * may change in any release.
 */
@NullMarked
package org.curlew.hcurl.symptoms;

import org.jspecify.annotations.NullMarked;
