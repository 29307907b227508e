/** The commands that start from a counts table. */
@NullMarked
package org.persontime.app.counts;

import org.jspecify.annotations.NullMarked;
