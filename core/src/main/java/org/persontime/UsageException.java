package org.persontime;

/** A setting is impossible, or does not fit the data. The message says what to change. */
public final class UsageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
