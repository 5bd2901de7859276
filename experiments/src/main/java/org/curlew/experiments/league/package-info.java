/** The league table of {@code curlew compare}: runs under a time limit, and their report. */
@NullMarked
package org.curlew.experiments.league;

import org.jspecify.annotations.NullMarked;
