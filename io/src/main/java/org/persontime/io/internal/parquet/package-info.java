/** Parquet files, read and written by DuckDB. */
@NullMarked
package org.persontime.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
