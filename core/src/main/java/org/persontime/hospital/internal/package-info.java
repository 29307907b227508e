/**
 * Patient-days, device-days and healthcare-associated infections, by the timing rules of the CDC's
 * National Healthcare Safety Network (NHSN).
 *
 * <p>Whether an infection meets a clinical case definition is the caller's decision.
 */
@NullMarked
package org.persontime.hospital.internal;

import org.jspecify.annotations.NullMarked;
