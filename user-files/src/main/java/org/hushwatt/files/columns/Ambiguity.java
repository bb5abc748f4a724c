package org.hushwatt.files.columns;

import java.nio.file.Path;
import java.util.List;
import org.hushwatt.files.InputException;

/** What to do where a file leaves something open for which release 0.1.0 had a default. */
public enum Ambiguity {
  REFUSE,
  /** For scenarios, which must compile in every later release. */
  WARN;

  /**
   * Refuses the file, or warns.
   *
   * @param question what is open, and the option that settles it
   * @param assumption what the reader does if it goes on
   */
  public void raise(Path file, String question, String assumption, List<String> warnings) {
    if (this == REFUSE) {
      throw InputException.in(file, question);
    }
    warnings.add(question + " (until then, " + assumption + ")");
  }
}
