/** Units and lengths of time, and the scales along which follow-up is split. */
@NullMarked
package org.persontime.time;

import org.jspecify.annotations.NullMarked;
