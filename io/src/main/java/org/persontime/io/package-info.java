/** Reads a cohort from files, and tabulates it under a design. */
@NullMarked
package org.persontime.io;

import org.jspecify.annotations.NullMarked;
