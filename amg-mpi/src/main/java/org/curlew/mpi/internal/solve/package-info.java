/** The systems that are iterated on, and their null spaces. */
@NullMarked
package org.curlew.mpi.internal.solve;

import org.jspecify.annotations.NullMarked;
