/** The coarsening for hard 3D meshes, and those without coordinates: nodes merge where A says that it costs little. */
@NullMarked
package org.curlew.hcurl.merging;

import org.jspecify.annotations.NullMarked;
