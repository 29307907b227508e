/** The commands that start from records of people. */
@NullMarked
package org.persontime.app.records;

import org.jspecify.annotations.NullMarked;
