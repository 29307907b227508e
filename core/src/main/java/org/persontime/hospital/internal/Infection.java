package org.persontime.hospital.internal;

import java.time.LocalDate;

/**
 * An infection that meets its case definition.
 *
 * @param type such as {@code bsi}, {@code uti} or {@code pneumonia}
 * @param date the NHSN date of event
 */
public record Infection(String type, LocalDate date) {}
