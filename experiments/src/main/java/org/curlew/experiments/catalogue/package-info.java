/** The coarsenings and smoothers that the command line knows by name. */
@NullMarked
package org.curlew.experiments.catalogue;

import org.jspecify.annotations.NullMarked;
