/**
 * Reads tables of events and person-time, and the standards, rates and models that go with them.
 */
@NullMarked
package org.persontime.io.internal.counts;

import org.jspecify.annotations.NullMarked;
