/**
 * Person-time by zone from GPS tracks, and the scan for clusters of high rates. Coordinates are
 * longitude (x) and latitude (y) in degrees on WGS 84, and shapes are those of the JTS library.
 */
@NullMarked
package org.persontime.spatial.internal;

import org.jspecify.annotations.NullMarked;
