/** Person-time from head counts, for camps and other open populations that keep no register. */
@NullMarked
package org.persontime.census.internal;

import org.jspecify.annotations.NullMarked;
