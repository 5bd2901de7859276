/**
 * What the pipeline needs of the ranks that share a system. A serial solve is one rank. Curlew's modules share it; it
 * is not for users, and may change in any release.
 */
@NullMarked
package org.curlew.gamg.ranks;

import org.jspecify.annotations.NullMarked;
