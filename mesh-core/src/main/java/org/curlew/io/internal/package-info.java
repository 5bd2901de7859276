/** Reading and writing bytes, for the file formats. Not for users. */
@NullMarked
package org.curlew.io.internal;

import org.jspecify.annotations.NullMarked;
