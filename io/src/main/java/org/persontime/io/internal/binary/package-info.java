/** What the readers of binary formats share. */
@NullMarked
package org.persontime.io.internal.binary;

import org.jspecify.annotations.NullMarked;
