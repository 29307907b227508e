/**
 * From people and a design to counts: who is at risk, when, and where the rest of the time went.
 */
@NullMarked
package org.persontime.followup;

import org.jspecify.annotations.NullMarked;
