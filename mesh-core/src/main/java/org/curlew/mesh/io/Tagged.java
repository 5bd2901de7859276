package org.curlew.mesh.io;

/** The key of a physical group or of an entity: tags repeat from one dimension to the next. */
record Tagged(int dimension, int tag) {}
