/** Runs of {@code magnetics}, one or a sweep of them, and their reports. */
@NullMarked
package org.curlew.workbench.magnetics;

import org.jspecify.annotations.NullMarked;
