/**
 * Estimates from events and person-time, each with confidence limits. A value that the data do not
 * define is {@code NaN}.
 */
@NullMarked
package org.persontime.estimate;

import org.jspecify.annotations.NullMarked;
