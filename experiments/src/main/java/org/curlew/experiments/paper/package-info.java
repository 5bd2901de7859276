/** Reruns the tables, figures and claims of the paper. Start at {@link org.curlew.experiments.paper.Reproduction}. */
@NullMarked
package org.curlew.experiments.paper;

import org.jspecify.annotations.NullMarked;
