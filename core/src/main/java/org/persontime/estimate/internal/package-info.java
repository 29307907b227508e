/** Numerical tools behind the estimates. Not part of the public API. */
@NullMarked
package org.persontime.estimate.internal;

import org.jspecify.annotations.NullMarked;
