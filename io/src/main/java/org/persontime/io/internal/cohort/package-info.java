/** Rows to people: reads a cohort and its side files, checks them, and feeds the kernel. */
@NullMarked
package org.persontime.io.internal.cohort;

import org.jspecify.annotations.NullMarked;
