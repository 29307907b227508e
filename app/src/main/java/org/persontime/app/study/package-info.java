/** Study files: several analyses in one run, with a report and a record of how it was made. */
@NullMarked
package org.persontime.app.study;

import org.jspecify.annotations.NullMarked;
