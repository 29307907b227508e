/** Chooses the reader for a file. */
@NullMarked
package org.persontime.io.internal.formats;

import org.jspecify.annotations.NullMarked;
