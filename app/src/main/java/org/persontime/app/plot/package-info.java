/** A figure for every result, under one theme, as SVG or PNG. */
@NullMarked
package org.persontime.app.plot;

import org.jspecify.annotations.NullMarked;
