/**
 * Deterministic SIR and SEIR epidemics in a closed population that mixes evenly (Kermack and
 * McKendrick 1927), and their fit to reported cases. Times are in days, and rates are per day.
 */
@NullMarked
package org.persontime.epidemic.internal;

import org.jspecify.annotations.NullMarked;
