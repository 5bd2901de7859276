/** The command line. It starts at {@link org.curlew.experiments.cli.Curlew}, and has one class for each command. */
@NullMarked
package org.curlew.experiments.cli;

import org.jspecify.annotations.NullMarked;
