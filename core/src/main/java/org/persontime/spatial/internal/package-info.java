/** What the readers of coordinates share with the library. No part of the public API. */
@NullMarked
package org.persontime.spatial.internal;

import org.jspecify.annotations.NullMarked;
