/** Times Curlew beside hypre's AMS and CHOLMOD, on the same files and to the same true residual. */
@NullMarked
package org.curlew.experiments.bench;

import org.jspecify.annotations.NullMarked;
