/** The kinds of system that a user's input is prepared as. Not for users: it may change in any release. */
@NullMarked
package org.curlew.hcurl.internal.systems;

import org.jspecify.annotations.NullMarked;
