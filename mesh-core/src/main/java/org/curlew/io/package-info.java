/** What every reader and writer shares: the error that bad input raises. */
@NullMarked
package org.curlew.io;

import org.jspecify.annotations.NullMarked;
