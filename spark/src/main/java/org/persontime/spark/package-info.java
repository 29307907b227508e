/**
 * Counts tables from cohorts on Apache Spark. Start at {@link org.persontime.spark.SparkCohort}.
 */
@NullMarked
package org.persontime.spark;

import org.jspecify.annotations.NullMarked;
