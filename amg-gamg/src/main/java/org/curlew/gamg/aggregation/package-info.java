/** Smoothed aggregation, for a matrix whose near-kernel is known. */
@NullMarked
package org.curlew.gamg.aggregation;

import org.jspecify.annotations.NullMarked;
