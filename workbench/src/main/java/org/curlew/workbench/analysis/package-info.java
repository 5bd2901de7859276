/** What {@code curlew analyze} finds, as text, JSON and a page. */
@NullMarked
package org.curlew.workbench.analysis;

import org.jspecify.annotations.NullMarked;
