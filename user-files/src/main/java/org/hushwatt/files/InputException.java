package org.hushwatt.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Something that the user gave is wrong. The message is complete, and fit to show as it is.
 *
 * @apiNote Stable API.
 */
public final class InputException extends RuntimeException {
  private static final int LONGEST_QUOTE = 60;

  public InputException(String message) {
    super(message);
  }

  /** A fault in a file as a whole. */
  public static InputException in(Path file, String cause) {
    return new InputException(file + ": " + cause);
  }

  /** A fault on a line, counted from 1. */
  public static InputException at(Path file, long line, String cause) {
    return new InputException(file + ":" + line + ": " + cause);
  }

  /** A file that could not be used; {@code action} is a verb such as "read". */
  public static InputException cannot(String action, Path file, IOException cause) {
    InputException fault = in(file, "cannot " + action + ": " + reason(cause));
    fault.initCause(cause);
    return fault;
  }

  /** The cause of an I/O failure in words; the JDK's messages often hold only the path. */
  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String said =
        cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
    return Objects.requireNonNullElse(said, cause.getClass().getSimpleName());
  }

  /** The user's text for a message: in quotes, cut short, and with no control characters. */
  public static String quote(String text) {
    return quote(text, LONGEST_QUOTE);
  }

  /** As {@link #quote(String)}, cut after so many characters. */
  public static String quote(String text, int longest) {
    String shown = text.length() > longest ? text.substring(0, longest) + "..." : text;
    return '"' + TextFile.printable(shown) + '"';
  }
}
