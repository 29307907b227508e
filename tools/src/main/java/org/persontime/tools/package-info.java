/**
 * The benchmarks, and the check of the manual. They drive the program from outside, as a user does.
 */
@NullMarked
package org.persontime.tools;

import org.jspecify.annotations.NullMarked;
