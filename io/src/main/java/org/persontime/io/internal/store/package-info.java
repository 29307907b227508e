/**
 * Brings each person's records together, in whatever order and number they come. Records are packed
 * into bytes and dealt into partitions by a hash of the id. A partition is small enough to be
 * grouped in a core's cache, and partitions go to disk when memory is short.
 */
@NullMarked
package org.persontime.io.internal.store;

import org.jspecify.annotations.NullMarked;
