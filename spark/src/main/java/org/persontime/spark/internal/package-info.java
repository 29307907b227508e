/** Deals rows out by id, runs the embedded engine on each part, and merges. Not for other use. */
@NullMarked
package org.persontime.spark.internal;

import org.jspecify.annotations.NullMarked;
