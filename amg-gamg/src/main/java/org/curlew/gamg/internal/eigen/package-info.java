/** The lowest eigenvalues of a sparse pencil. Not for users: it may change in any release. */
@NullMarked
package org.curlew.gamg.internal.eigen;

import org.jspecify.annotations.NullMarked;
