package org.persontime.app.command;

import org.persontime.io.internal.result.Result;

/** A command that gives a result. The command line, study files and the page all run it alike. */
public interface Analysis extends Command {
  /** Computes the result. It prints nothing and writes no file. */
  Result analyse(Run run);
}
