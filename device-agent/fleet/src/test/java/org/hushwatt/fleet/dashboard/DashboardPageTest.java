package org.hushwatt.fleet.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.stream.IntStream;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.logging.LogType;

/** The page in Chromium. */
@Timeout(180)
@Tag("slow")
class DashboardPageTest {
  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeEach
  void startBrowser() {
    if (browser == null) {
      ChromeOptions options =
          new ChromeOptions()
              .setBinary(Needs.program("chromium").toFile())
              .addArguments("--headless=new", "--no-sandbox", "--disable-background-networking");
      ChromeDriverService driver =
          new ChromeDriverService.Builder()
              .usingDriverExecutable(Needs.program("chromedriver").toFile())
              .build();
      browser = new ChromeDriver(driver, options);
    }
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static void open(DashboardRig rig, int width, String address) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    browser.get(rig.dashboard.url() + address);
    browser.manage().logs().get(LogType.BROWSER);
  }

  /** The visible text of the first element that matches. */
  private static String text(String selector) {
    return (String)
        browser.executeScript(
            "const e = document.querySelector(arguments[0]); return e?.checkVisibility() ? e.innerText : ''",
            selector);
  }

  private static void awaitText(String selector, String expected) {
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(() -> assertThat(text(selector)).contains(expected));
  }

  private static int count(String selector) {
    return browser.findElements(By.cssSelector(selector)).size();
  }

  @Test
  void theUnwellComeFirstTextStaysTextAndALostBrokerIsShown() throws Exception {
    String markup = "<img src=x onerror=alert(1)>";
    try (DashboardRig rig = new DashboardRig(folder)) {
      rig.report("a", 1, Map.of()).join();
      rig.report("z", 1, Map.of("radio", markup)).join();
      open(rig, 1300, "");
      awaitText("h1", "1 of 2 nodes needs attention");
      assertThat(text("a.row"))
          .startsWith("z")
          .contains("radio: " + markup, "57%", "0.490 / 0.500");
      assertThat(count("main img")).isZero();

      browser.findElement(By.cssSelector("a[href='#a']")).click();
      awaitText("#detail h2", "a");
      for (String junk :
          List.of(
              "{",
              "[1]",
              "{\"slots\":1,\"interval_s\":1,\"secrecy_rate\":1e308,\"battery_percent\":\"x\"}")) {
        rig.send("a/telemetry", junk);
        rig.send("a/policy/status", junk);
      }
      rig.send(
          "a/telemetry",
          "{\"slots\":9,\"interval_s\":1,\"secrecy_rate\":0.5,\"battery_percent\":57}");
      rig.report("a", 2, Map.of()).join();
      awaitText("#detail ol", "version 1 to 2");
      assertThat(count(".curve.battery")).isOne();
      assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
          .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE));

      rig.broker.stop();
      awaitText("#trouble", "No connection to the broker");
      assertNoneIsWell();
      rig.broker.restart();
      rig.reconnectNodes();
      rig.report("a", 2, Map.of()).join();
      awaitText("#filters", "1 ok");
      rig.dashboard.close();
      awaitText("#trouble", "server does not answer");
      assertNoneIsWell();
    }
  }

  private static void assertNoneIsWell() {
    assertThat(text("h1")).isEqualTo("Cut off from 2 nodes");
    assertThat(count("a.row.unknown")).isEqualTo(2);
    assertThat(count(".pill.ok")).isZero();
    assertThat(text("#filters")).isEqualTo("2 unknown");
  }

  private static void press(Keys key) {
    new Actions(browser).sendKeys(key).perform();
  }

  private static void awaitFocus(String selector) {
    await().atMost(Duration.ofSeconds(60)).until(() -> count(selector + ":focus") == 1);
  }

  /** The texts whose contrast is under 4.5, or that are cut off or beyond the screen's edge. */
  private static List<?> unreadable() throws IOException {
    try (InputStream script = DashboardPageTest.class.getResourceAsStream("unreadable.js")) {
      return (List<?>)
          browser.executeScript(new String(script.readAllBytes(), UTF_8) + "return unreadable();");
    }
  }

  @Test
  void itWorksByKeyboardLinkAndTouchAndIsReadableInBothThemes() throws Exception {
    try (DashboardRig rig = new DashboardRig(folder)) {
      String longName = "north-ridge-".repeat(5) + "1";
      rig.report("a", 1, Map.of(), 4, 0.1, 0.5).join();
      rig.report("gone", 1, Map.of()).join();
      rig.retain("gone/availability", "offline");
      rig.retain("unheard/availability", "online");
      rig.report(longName, 1, Map.of("gauge", "no reading ".repeat(12))).join();
      for (int battery : List.of(31, 32)) {
        rig.send(
            "a/telemetry",
            "{\"time\":\"%s\",\"slots\":9,\"interval_s\":1,\"secrecy_rate\":0.5,\"battery_percent\":%d}"
                .formatted(Instant.now().minusSeconds(100L * (33 - battery)), battery));
      }
      open(rig, 1300, "?search=low+battery&sort=-battery#nobody");
      awaitText("#detail", "No node is named “nobody”");
      awaitText("a.row .low", "4%");
      assertThat(count("a.row")).isOne();

      browser.findElement(By.cssSelector("a.row")).sendKeys(Keys.ENTER);
      awaitFocus("#panel");
      awaitText("#detail h2", "a");
      press(Keys.TAB);
      press(Keys.HOME);
      awaitText(".key.battery", "31%");
      browser.executeScript("getSelection().selectAllChildren(document.querySelector('dd code'))");
      rig.report("a", 2, Map.of(), 4, 0.1, 0.5).join();
      awaitText("#detail ol", "version 1 to 2");
      assertThat(text("#detail time")).matches("\\d+ \\w+ [\\d:]{8}");
      assertThat(browser.executeScript("return String(getSelection())")).isEqualTo("ab".repeat(32));
      awaitFocus(".chart");
      press(Keys.ESCAPE);
      awaitFocus("a.row");
      assertThat(text("#detail")).isEmpty();
      assertThat(browser.getCurrentUrl()).endsWith("/?search=low+battery&sort=-battery");

      for (int width : List.of(1300, 360)) {
        for (String node : List.of("", "#" + longName, "#a")) {
          open(rig, width, "?width=" + width + node);
          awaitText(
              node.isEmpty() ? "#rows" : "#detail h2",
              node.isEmpty() ? "unheard" : node.substring(1));
          for (String theme : List.of("dark", "light")) {
            browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of(
                    "features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
            assertThat(unreadable()).as("%s, %d wide, %s", node, width, theme).isEmpty();
          }
        }
      }
      new Actions(browser)
          .setActivePointer(PointerInput.Kind.TOUCH, "finger")
          .moveToElement(browser.findElement(By.className("chart")), 50, 0)
          .click()
          .perform();
      awaitText(".key.battery", "32%");
    }
  }

  @Test
  void aPhoneFindsOneOfTwoThousandNodes() throws Exception {
    try (DashboardRig rig = new DashboardRig(folder)) {
      for (int hundred = 0; hundred < 20; hundred++) {
        IntStream.range(100 * hundred, 100 * hundred + 100)
            .mapToObj(
                i -> rig.report("n" + i, 1, i == 999 ? Map.of("gauge", "w".repeat(500)) : Map.of()))
            .toList()
            .forEach(CompletableFuture::join);
      }
      open(rig, 360, "");
      awaitText("h1", "1 of 2,000 nodes");
      assertThat(count("a.row")).isEqualTo(50);
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(360);
      assertThat(text("#detail")).isEmpty();

      browser.findElement(By.cssSelector("#sorts [value=node]")).click();
      awaitText("a.row b", "n0");
      browser.findElement(By.id("more")).click();
      awaitText("#list-title", "51 to 100 of 2,000");
      browser.findElement(By.id("search")).sendKeys("n1777");
      awaitText("a.row", "n1777");
      browser.findElement(By.cssSelector("a.row")).click();
      awaitText("#detail h2", "n1777");
    }
  }
}
