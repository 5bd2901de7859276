package org.curlew.mesh.io;

/**
 * The key of a physical group or of an entity: tags repeat from one dimension to the next.
 *
 * @param dimension 0 to 3
 * @param tag the number within that dimension
 */
record Tagged(int dimension, int tag) {}
