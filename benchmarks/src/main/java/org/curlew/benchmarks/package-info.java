/** JMH benchmarks of the kernels, and of the memory bandwidth that bounds them. */
@NullMarked
package org.curlew.benchmarks;

import org.jspecify.annotations.NullMarked;
