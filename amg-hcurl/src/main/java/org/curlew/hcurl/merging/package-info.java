/** The default coarsening in 3D: nodes merge where A says that it costs little, on the walls too. */
@NullMarked
package org.curlew.hcurl.merging;

import org.jspecify.annotations.NullMarked;
