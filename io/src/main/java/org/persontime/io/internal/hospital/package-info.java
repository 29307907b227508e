/** Reads stays, devices and infections into patients. */
@NullMarked
package org.persontime.io.internal.hospital;

import org.jspecify.annotations.NullMarked;
