/** What the Python package calls: the steps that would be slow or clumsy across the border between the languages. */
@NullMarked
package org.curlew.workbench.binding;

import org.jspecify.annotations.NullMarked;
