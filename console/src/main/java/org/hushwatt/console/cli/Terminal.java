package org.hushwatt.console.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hushwatt.files.InputException;

/** A command's three streams, in UTF-8 whatever the locale, and what they can show. */
public final class Terminal {
  private final InputStream in;
  private final ThrowingStream bytesOut;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean liveOut;
  private final boolean liveErr;
  private final boolean colour;

  /** The flags say whether each stream is a screen, on which lines can be drawn again. */
  public Terminal(
      InputStream in, OutputStream out, OutputStream err, boolean liveOut, boolean liveErr) {
    this.in = in;
    this.bytesOut = new ThrowingStream(out);
    this.out = new PrintWriter(bytesOut, false, UTF_8);
    this.err = new PrintWriter(err, true, UTF_8);
    this.liveOut = liveOut;
    this.liveErr = liveErr;
    this.colour = liveOut && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  }

  /** The streams of this process. */
  public static Terminal system() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isScreen(1),
        isScreen(2));
  }

  public InputStream in() {
    return in;
  }

  /** For results. Buffered until flushed or the command ends; a failed write ends the command. */
  public PrintWriter out() {
    return out;
  }

  /** Writes bytes from outside to standard output at once. A screen gets no control codes. */
  public void passOn(byte[] bytes) {
    byte[] shown =
        liveOut
            ? new String(bytes, UTF_8).replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?").getBytes(UTF_8)
            : bytes;
    bytesOut.write(shown, 0, shown.length);
  }

  /** For notes and progress. */
  public PrintWriter err() {
    return err;
  }

  /** True if standard output is a screen. */
  public boolean isLive() {
    return liveOut;
  }

  public boolean hasColour() {
    return colour;
  }

  /** The text for standard output, styled if that shows colour. */
  public String paint(Style style, String text) {
    return colour ? style.apply(text) : text;
  }

  /** Replaces what a screen shows. Lines are cut at its edges: they neither wrap nor scroll. */
  public void fillScreen(List<String> lines) {
    out.print("\033[H\033[?7l");
    lines.forEach(line -> out.print(line + "\033[K\033[E"));
    out.print("\033[J\033[?7h");
  }

  /** Prints a warning on standard error. */
  public void warn(String message) {
    err.println("warning: " + message);
  }

  /** A bar on standard error, which shows only on a screen, and only for long work. */
  public Progress progress(String task) {
    return new Progress(task, err, liveErr);
  }

  private static boolean isScreen(int descriptor) {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // From Java 22 there may be a console with no terminal.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** The reader of standard output has closed it, as {@code head} does. */
  public static final class ReaderGone extends RuntimeException {
    private ReaderGone() {}
  }

  /** A PrintWriter hides I/O errors, and a command would go on writing to a full disk. */
  private static final class ThrowingStream extends OutputStream {
    private final OutputStream target;

    ThrowingStream(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        target.write(bytes, offset, length);
      } catch (IOException e) {
        String reason = InputException.reason(e);
        throw reason.contains("pipe")
            ? new ReaderGone()
            : new Failure("cannot write to standard output: " + reason, e);
      }
    }
  }
}
