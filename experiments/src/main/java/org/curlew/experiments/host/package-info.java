/** What a command finds round it: its arguments, the machine's description, further JVMs, and mpirun. */
@NullMarked
package org.curlew.experiments.host;

import org.jspecify.annotations.NullMarked;
