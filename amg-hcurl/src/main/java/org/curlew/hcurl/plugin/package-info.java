/** The door through which a jar gives its methods names, on the command line and in a catalogue. */
@NullMarked
package org.curlew.hcurl.plugin;

import org.jspecify.annotations.NullMarked;
