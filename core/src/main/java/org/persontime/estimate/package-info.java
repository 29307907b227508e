/**
 * Estimates from events and person-time, each with confidence limits. A value that the data do not
 * define is {@code NaN}. A confidence {@code level} is a share between 0 and 1, such as 0.95, and z
 * is the normal quantile at (1 + level)/2.
 */
@NullMarked
package org.persontime.estimate;

import org.jspecify.annotations.NullMarked;
