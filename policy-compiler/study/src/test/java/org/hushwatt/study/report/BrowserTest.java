package org.hushwatt.study.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.study.Study;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Each example's page in Chromium. */
@Tag("slow")
@Timeout(300)
class BrowserTest {
  private static final Charts CHARTS = new Charts();

  /** A4, less the page's margins. */
  private static final int PAPER_PIXELS = 703;

  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeEach
  void startBrowser() {
    if (browser == null) {
      browser =
          new ChromeDriver(
              new ChromeDriverService.Builder()
                  .usingDriverExecutable(Needs.program("chromedriver").toFile())
                  .build(),
              new ChromeOptions()
                  .setBinary(Needs.program("chromium").toFile())
                  .addArguments(
                      "--headless=new", "--no-sandbox", "--disable-background-networking"));
    }
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Needs.checkout("examples"))) {
      return files
          .filter(file -> file.toString().endsWith(".toml") && !file.endsWith("agent.toml"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aPageWorksOnPaperOnAPhoneInTheDarkAndByKeyboard(Path example) throws Exception {
    Study.Request brief =
        new Study.Request(Optional.empty(), OptionalLong.of(100), 1, Optional.empty());
    String html =
        ScenarioPage.of(CHARTS, Study.of(Scenario.load(example), brief, part -> {})).html();
    browser.get(Files.writeString(folder.resolve("page.html"), html).toUri().toString());

    show("print", PAPER_PIXELS);
    assertThat(reachingPast(PAPER_PIXELS)).isEmpty();
    assertThat(colour("svg text", "fill")).as("text on paper").isLessThan(110);
    List<String> headings = texts("th");
    String printed = print();
    assertThat(headings).contains("Policy", "Tuned to", "Value");
    for (String heading : headings) {
      assertThat(printed.split(heading, -1).length - 1)
          .as(heading)
          .isGreaterThanOrEqualTo(Collections.frequency(headings, heading));
    }
    for (String page : printed.split("\f", -1)) {
      assertThat(page.strip().lines().reduce("", (earlier, last) -> last.strip()))
          .as("a page's last line")
          .isNotIn(texts("h2, h3"));
    }

    show("screen", 360);
    assertThat(reachingPast(360)).isEmpty();
    assertThat(colour("body", "backgroundColor")).isLessThan(40);
    assertThat(colour("svg rect", "fill")).isLessThan(40);
    assertThat(colour("svg text", "fill")).isGreaterThan(160);

    new Actions(browser).sendKeys(Keys.TAB).perform();
    WebElement focused = browser.switchTo().activeElement();
    assertThat(focused.getAccessibleName()).isEqualTo("Figure 1: data (CSV)");
    assertThat(focused.getCssValue("outline-style")).isEqualTo("solid");
  }

  /** To a reader who prefers the dark. */
  private static void show(String medium, int width) {
    browser.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            medium,
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
  }

  private static List<?> reachingPast(int width) {
    return (List<?>)
        browser.executeScript(
            "return [...document.querySelectorAll('th, td, dd, svg, p')].filter(e => e.getBoundingClientRect().right > arguments[0]).map(e => e.textContent)",
            width);
  }

  private static List<String> texts(String selector) {
    Object texts =
        browser.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  /** The green, from 0 to 255, of the first element that matches. */
  private static long colour(String selector, String property) {
    return (Long)
        browser.executeScript(
            "return +getComputedStyle(arguments[0])[arguments[1]].split(',')[1]",
            browser.findElement(By.cssSelector(selector)),
            property);
  }

  private String print() throws IOException {
    Object pdf =
        browser
            .executeCdpCommand("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69))
            .get("data");
    Path file = Files.write(folder.resolve("page.pdf"), Base64.getDecoder().decode((String) pdf));
    Process reader =
        new ProcessBuilder(Needs.program("pdftotext").toString(), "-layout", file.toString(), "-")
            .start();
    return new String(reader.getInputStream().readAllBytes(), UTF_8);
  }
}
