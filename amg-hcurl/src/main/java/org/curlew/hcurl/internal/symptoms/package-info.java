/** The looks at a matrix by which the automatic choices are made. Not for users: it may change in any release. */
@NullMarked
package org.curlew.hcurl.internal.symptoms;

import org.jspecify.annotations.NullMarked;
