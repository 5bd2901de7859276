/** What a wave problem needs beside a definite cycle. Not for users: it may change in any release. */
@NullMarked
package org.curlew.hcurl.internal.waves;

import org.jspecify.annotations.NullMarked;
