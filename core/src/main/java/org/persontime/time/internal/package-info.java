/** Scales laid out on an axis, for the code that cuts time. Not part of the public API. */
@NullMarked
package org.persontime.time.internal;

import org.jspecify.annotations.NullMarked;
