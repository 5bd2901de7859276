/**
 * The way of b to the system that is iterated on, and of x back, on one rank or many. Curlew's modules share it; it is
 * not for users, and may change in any release.
 */
@NullMarked
package org.curlew.gamg.pipeline;

import org.jspecify.annotations.NullMarked;
