/** The OMOP Common Data Model, versions 5.3 and 5.4, presented as ordinary tables. */
@NullMarked
package org.persontime.io.internal.omop;

import org.jspecify.annotations.NullMarked;
