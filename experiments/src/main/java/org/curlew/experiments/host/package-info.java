/** The machine that a command runs on: its clock, its description, and further JVMs on it. */
@NullMarked
package org.curlew.experiments.host;

import org.jspecify.annotations.NullMarked;
