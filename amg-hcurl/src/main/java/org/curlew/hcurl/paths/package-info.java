/** The fully algebraic coarsening of Shen, Brannick, Falgout, Kahl and Schroder. Start at {@link org.curlew.hcurl.paths.PathCoarsening}. */
@NullMarked
package org.curlew.hcurl.paths;

import org.jspecify.annotations.NullMarked;
