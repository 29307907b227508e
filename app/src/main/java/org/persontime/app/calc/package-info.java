/** The commands that work on typed numbers. */
@NullMarked
package org.persontime.app.calc;

import org.jspecify.annotations.NullMarked;
