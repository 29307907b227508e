/** The one result type, which every format, the plots, the report and the page render. */
@NullMarked
package org.persontime.io.internal.result;

import org.jspecify.annotations.NullMarked;
