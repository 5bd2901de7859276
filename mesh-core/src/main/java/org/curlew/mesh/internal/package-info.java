/** What meshes share with the code that reads or generates them. Not for users. */
@NullMarked
package org.curlew.mesh.internal;

import org.jspecify.annotations.NullMarked;
