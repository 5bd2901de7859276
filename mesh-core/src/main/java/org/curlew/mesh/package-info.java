/** Meshes of triangles, quadrilaterals, tetrahedra and hexahedra: topology, groups and uniform refinement. */
@NullMarked
package org.curlew.mesh;

import org.jspecify.annotations.NullMarked;
