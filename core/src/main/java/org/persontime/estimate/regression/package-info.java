/** Log-linear models of rates, with the logarithm of person-time as the offset. */
@NullMarked
package org.persontime.estimate.regression;

import org.jspecify.annotations.NullMarked;
