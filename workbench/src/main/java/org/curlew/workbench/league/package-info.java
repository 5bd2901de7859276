/** The league table of {@code compare}: timed trials of methods on problems, and their report. */
@NullMarked
package org.curlew.workbench.league;

import org.jspecify.annotations.NullMarked;
