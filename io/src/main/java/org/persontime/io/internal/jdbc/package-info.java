/** Tables and queries of a database. */
@NullMarked
package org.persontime.io.internal.jdbc;

import org.jspecify.annotations.NullMarked;
