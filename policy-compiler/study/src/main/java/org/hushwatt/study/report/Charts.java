package org.hushwatt.study.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Function;
import org.mozilla.javascript.Scriptable;

/**
 * Draws figures as SVG with Apache ECharts, run here by Rhino. That needs no fonts and no display,
 * as Java's own graphics would, and leaves the page with no script.
 */
final class Charts {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  /** ECharts asks for timers, though with animation off it has no use for them. */
  private static final String HOST = "function setTimeout() {} function clearTimeout() {}";

  /** ECharts writes labels unescaped, so markup travels through it as private-use characters. */
  private static final String MARKUP = "&<>";

  private static final String STAND_INS = "\uE000\uE001\uE002";
  private static final List<String> ENTITIES = List.of("&amp;", "&lt;", "&gt;");

  /** Loading takes a second or two, so it goes on while the figures are worked out. */
  private final CompletableFuture<Scriptable> loading =
      CompletableFuture.supplyAsync(Charts::load, Charts::inBackground);

  /** At a width in pixels. For one thread. */
  String svg(Figure figure, int width) {
    Scriptable scope = loading.join();
    try (Context context = enter()) {
      Object[] arguments = {
        toScript(figure.drawing(), context, scope), hide(figure.title()), width
      };
      String svg =
          Context.toString(
              ((Function) scope.get("draw", scope)).call(context, scope, scope, arguments));
      for (int i = 0; i < MARKUP.length(); i++) {
        svg = svg.replace(STAND_INS.substring(i, i + 1), ENTITIES.get(i));
      }
      return svg;
    }
  }

  /** A text that is packaged with this class. */
  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Charts.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "charts");
    thread.setDaemon(true);
    thread.start();
  }

  private static Scriptable load() {
    try (Context context = enter()) {
      Scriptable scope = context.initSafeStandardObjects();
      context.evaluateString(scope, HOST, "host", 1, null);
      context.evaluateString(scope, resource(ECHARTS), "echarts", 1, null);
      context.evaluateString(scope, resource("draw.js"), "draw.js", 1, null);
      return scope;
    }
  }

  private static Context enter() {
    Context context = Context.enter();
    // Most of the library runs once or never, so compiling it would cost more than it saves.
    context.setInterpretedMode(true);
    return context;
  }

  private static Object toScript(Object value, Context context, Scriptable scope) {
    if (value instanceof Map<?, ?> map) {
      Scriptable object = context.newObject(scope);
      map.forEach(
          (key, item) -> object.put(key.toString(), object, toScript(item, context, scope)));
      return object;
    }
    if (value instanceof List<?> list) {
      return context.newArray(
          scope, list.stream().map(item -> toScript(item, context, scope)).toArray());
    }
    return value instanceof String text ? hide(text) : value;
  }

  private static String hide(String text) {
    String hidden = text;
    for (int i = 0; i < MARKUP.length(); i++) {
      hidden = hidden.replace(MARKUP.charAt(i), STAND_INS.charAt(i));
    }
    return hidden;
  }
}
