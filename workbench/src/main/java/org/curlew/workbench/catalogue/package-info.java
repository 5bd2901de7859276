/** What the command line adds to the library's catalogue: plug-in jars, and names in messages and reports. */
@NullMarked
package org.curlew.workbench.catalogue;

import org.jspecify.annotations.NullMarked;
