package org.persontime.app.study;

import java.util.Locale;

/** Keeps a database's credentials out of reports, which are made to be passed on. */
final class Secrets {
  private Secrets() {}

  /** A JDBC URL without its user and its parameters; any other value as it is. */
  static String hide(String value) {
    if (!value.strip().toLowerCase(Locale.ROOT).startsWith("jdbc:")) {
      return value;
    }
    return value.replaceFirst("(?s)[?;].*", "").replaceFirst("(//|:)[^:/]*[:/][^/]*@", "$1");
  }
}
