/** Reading text, and writing files whole or not at all. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.io.files;

import org.jspecify.annotations.NullMarked;
