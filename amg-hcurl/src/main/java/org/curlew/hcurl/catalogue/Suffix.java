package org.curlew.hcurl.catalogue;

import java.util.function.UnaryOperator;
import org.curlew.hcurl.smoothing.EdgeSmoother;

/** An ending such as {@code +nodal}, which adds to any smoother. Its name includes the plus. */
record Suffix(String name, String description, UnaryOperator<EdgeSmoother> addition) {}
