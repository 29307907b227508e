/** Tracks from tables and GPX, and zones from and to GeoJSON. */
@NullMarked
package org.persontime.io.internal.spatial;

import org.jspecify.annotations.NullMarked;
