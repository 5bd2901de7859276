/** Smoothers that also damp gradients, which pointwise relaxation leaves almost untouched. */
@NullMarked
package org.curlew.hcurl.smoothing;

import org.jspecify.annotations.NullMarked;
