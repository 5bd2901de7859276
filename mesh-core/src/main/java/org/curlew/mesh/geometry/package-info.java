/** Vectors in space. Curlew's modules share it; it is not for users, and may change in any release. */
@NullMarked
package org.curlew.mesh.geometry;

import org.jspecify.annotations.NullMarked;
