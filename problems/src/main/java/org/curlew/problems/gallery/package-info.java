/** Seeded model problems, named like {@code stripes:6}. */
@NullMarked
package org.curlew.problems.gallery;

import org.jspecify.annotations.NullMarked;
