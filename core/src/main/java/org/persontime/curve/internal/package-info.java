/**
 * Measures over time from the kernel's pieces: risk, the mean number of events, occupancy and
 * prevalence.
 */
@NullMarked
package org.persontime.curve.internal;

import org.jspecify.annotations.NullMarked;
