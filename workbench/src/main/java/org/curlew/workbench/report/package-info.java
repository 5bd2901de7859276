/** Tables, plots, pictures of a level and the page that holds them. All text that is passed in stays text. */
@NullMarked
package org.curlew.workbench.report;

import org.jspecify.annotations.NullMarked;
