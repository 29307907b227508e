package org.persontime.app.web;

import io.javalin.http.Context;
import java.util.regex.Pattern;

/**
 * Lets in only this computer's own page and programs. Any site that the user visits can make the
 * browser send requests here: Origin gives it away, or Host if it has pointed its name at
 * 127.0.0.1.
 */
final class Gate {
  private static final Pattern LOCAL =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d{1,5})?");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src"
          + " 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private Gate() {}

  static void check(Context request) {
    request.header("Content-Security-Policy", POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Cross-Origin-Resource-Policy", "same-origin");
    request.header("Referrer-Policy", "same-origin");
    request.header("Cache-Control", "no-store");
    String host = request.header("Host");
    String origin = request.header("Origin");
    if (host == null || !LOCAL.matcher(host).matches()) {
      throw new Refusal(403, "This page answers only as 127.0.0.1 or localhost.");
    }
    if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
      throw new Refusal(403, "Requests from other sites are refused.");
    }
  }
}
