/** Reads meshes from Gmsh files, and writes fields on them as VTU files. */
@NullMarked
package org.curlew.mesh.io;

import org.jspecify.annotations.NullMarked;
