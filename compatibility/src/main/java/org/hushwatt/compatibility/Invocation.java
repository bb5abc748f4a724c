package org.hushwatt.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.console.Hushwatt;
import org.hushwatt.node.agent.Agent;

/**
 * A command line that was run in this process, which spares a JVM's start for each. Both main
 * methods end by exiting, so the methods under them are called by reflection.
 */
record Invocation(List<String> words, int exit, String out, String err) {
  static Invocation console(Object... arguments) {
    return consoleReading("", arguments);
  }

  static Invocation consoleReading(String input, Object... arguments) {
    List<String> words = Stream.of(arguments).map(String::valueOf).toList();
    var in = new ByteArrayInputStream(input.getBytes(UTF_8));
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    try {
      Method run = method(Hushwatt.class, "run");
      Object terminal =
          run.getParameterTypes()[0]
              .getConstructor(
                  InputStream.class,
                  OutputStream.class,
                  OutputStream.class,
                  boolean.class,
                  boolean.class)
              .newInstance(in, out, err, false, false);
      int exit = (Integer) run.invoke(null, terminal, words.toArray(new String[0]));
      return new Invocation(words, exit, out.toString(UTF_8), err.toString(UTF_8));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call Hushwatt.run", e);
    }
  }

  static Invocation agent(Object... arguments) {
    List<String> words = Stream.of(arguments).map(String::valueOf).toList();
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    try {
      Object exit =
          method(Agent.class, "execute")
              .invoke(
                  null,
                  words,
                  new PrintStream(out, true, UTF_8),
                  new PrintStream(err, true, UTF_8));
      return new Invocation(words, (Integer) exit, out.toString(UTF_8), err.toString(UTF_8));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call Agent.execute", e);
    }
  }

  /** Standard output, if the command succeeded. */
  String result() {
    return result(0);
  }

  /** Standard output, if the command ended with this exit code. */
  String result(int expectedExit) {
    if (exit != expectedExit) {
      throw new IllegalStateException("expected exit code " + expectedExit + " of " + this);
    }
    return out;
  }

  private static Method method(Class<?> type, String name) throws NoSuchMethodException {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        method.setAccessible(true);
        return method;
      }
    }
    throw new NoSuchMethodException(name);
  }
}
