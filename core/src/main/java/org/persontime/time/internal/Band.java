package org.persontime.time.internal;

import java.io.Serializable;

/**
 * One band of a scale, named as a table names it.
 *
 * @param start such as {@code 40}, {@code 2010-Q1}, {@code 2020-03-15} or {@code -Inf}
 * @param end the start of the next band; empty for the open band and for a calendar period
 */
public record Band(String start, String end) implements Serializable {}
