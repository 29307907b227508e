/** The local web page and its JSON API, which run the same commands as the command line. */
@NullMarked
package org.persontime.app.web;

import org.jspecify.annotations.NullMarked;
