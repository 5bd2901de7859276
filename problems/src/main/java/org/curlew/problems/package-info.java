/** What a command works on: a system from a folder, from files, from a mesh or from the gallery. */
@NullMarked
package org.curlew.problems;

import org.jspecify.annotations.NullMarked;
