/** SAS data sets (.sas7bdat), transport files (.xpt), and the catalogs of their value labels. */
@NullMarked
package org.persontime.io.internal.sas;

import org.jspecify.annotations.NullMarked;
