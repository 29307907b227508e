/** Tables with a row for each time of counting, such as head counts and reported cases. */
@NullMarked
package org.persontime.io.internal.series;

import org.jspecify.annotations.NullMarked;
