package org.persontime.app.command;

/** Something that can be asked of the program: an {@link Analysis} or a {@link Tool}. */
public interface Command {
  /** One word, or two as in {@code calc rate}. */
  String name();

  Definition definition();
}
