/** The two kinds of error that every part of persontime raises. */
@NullMarked
package org.persontime;

import org.jspecify.annotations.NullMarked;
