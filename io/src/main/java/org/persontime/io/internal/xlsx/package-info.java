/** Excel workbooks. */
@NullMarked
package org.persontime.io.internal.xlsx;

import org.jspecify.annotations.NullMarked;
