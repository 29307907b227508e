/** The program's entry. The commands are its public surface; none of the classes below it are. */
@NullMarked
package org.persontime.app;

import org.jspecify.annotations.NullMarked;
