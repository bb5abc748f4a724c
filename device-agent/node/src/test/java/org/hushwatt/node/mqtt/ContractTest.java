package org.hushwatt.node.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.OptionalLong;
import org.hushwatt.files.InputException;
import org.hushwatt.node.mqtt.PolicyStatus.Refusal;
import org.hushwatt.node.mqtt.PolicyStatus.State;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContractTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"", "a/b", "+", "a#", "$SYS", "..", "a b", "a\n", "a\0", "-a", "a\uFF0Fb"})
  void namesCannotSmuggleSeparatorsOrWildcards(String name) {
    assertThatThrownBy(() -> new NodeId(name)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new Topics(name + "/")).hasMessageStartingWith("topic prefix");
    assertThatThrownBy(() -> new Topics(name.replace("/", "//")))
        .hasMessageStartingWith("topic prefix");
  }

  @Test
  void aPrefixMayHaveSeveralLevels() {
    Topics site = new Topics("site/a");
    NodeId node = new NodeId("n");
    assertThat(site.of(node, Leaf.TELEMETRY)).isEqualTo("site/a/n/telemetry");
    assertThat(site.nodeOf("site/a/n/policy/status", Leaf.STATUS)).contains(node);
    assertThat(site.nodeOf("site/ab/n/policy/status", Leaf.STATUS)).isEmpty();
    assertThat(new Topics("site").nodeOf("site/a/n/telemetry", Leaf.TELEMETRY)).isEmpty();
    assertThat(site.clientId(node)).isEqualTo("site:a:n");
    assertThatThrownBy(() -> new Topics("a/".repeat(8) + "a")).hasMessageContaining("8 levels");
  }

  @Test
  void topicsAreThoseOfTheContractAndLeadBackToTheirNode() {
    NodeId node = new NodeId("Ridge_7.a");
    assertThat(Leaf.values())
        .extracting(leaf -> Topics.DEFAULT.of(node, leaf))
        .containsExactly(
            "hushwatt/Ridge_7.a/availability",
            "hushwatt/Ridge_7.a/telemetry",
            "hushwatt/Ridge_7.a/policy/desired",
            "hushwatt/Ridge_7.a/policy/status");
    Topics farm = new Topics("farm");
    assertThat(farm.ofAll(Leaf.STATUS)).isEqualTo("farm/+/policy/status");
    assertThat(farm.nodeOf("farm/Ridge_7.a/policy/status", Leaf.STATUS)).contains(node);
    assertThat(farm.nodeOf("farm/a b/policy/status", Leaf.STATUS)).isEmpty();
    assertThat(farm.nodeOf("farm/a/policy/desired", Leaf.STATUS)).isEmpty();
  }

  @Test
  void aStatusSurvivesItsJson() {
    PolicyStatus status =
        new PolicyStatus(
            (1L << 53) - 1,
            State.TRIAL,
            (1L << 53) - 1,
            Optional.of("ab"),
            Optional.empty(),
            Optional.of(new Refusal(OptionalLong.empty(), "damaged", "a \"quote\"")),
            Optional.of("trouble"));
    assertThat(new String(status.toJson(), UTF_8)).contains("\"refused\":{\"version\":null,");
    assertThat(PolicyStatus.fromJson(status.toJson())).contains(status);
  }

  @Test
  void aStatusFromALaterOrUntrustedNodeIsSafeToPrint() {
    String json =
        "{'new':[1,{}],'version':1,'state':'active','highest_version':1,'problem':'\\u001b[2J'}";
    assertThat(status(json).orElseThrow().problem()).contains("?[2J");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{'version':1,",
        "{'version':1,'state':'odd','highest_version':1}",
        "{'version':1e999,'state':'active','highest_version':1}",
        "{'version':99999999999999999999,'state':'active','highest_version':1}",
        "{'version':1,'state':'active','highest_version':1,'a':[[[[[[[[[[]]]]]]]]]]}"
      })
  void whatIsNoStatusReadsAsNone(String json) {
    assertThat(status(json)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "tcp://127.0.0.1:1884, mqtt://127.0.0.1:1884",
    "localhost, mqtt://localhost:1883",
    "localhost:9, mqtt://localhost:9",
    "SSL://my_broker/, mqtts://my_broker:8883",
    "mqtts://[::1], mqtts://[::1]:8883",
    "ws://a, ws://a:80/mqtt",
    "WSS://a:8/, wss://a:8/",
    "wss://a/x/y, wss://a:443/x/y"
  })
  void addressesAreReadAsPeopleWriteThem(String url, String meaning) {
    assertThat(Broker.at(url)).hasToString(meaning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "http://a",
        "ws://a/b?c",
        "tcp://",
        "tcp://a:0",
        "a:70000",
        "tcp://a/b",
        "a b",
        "me:secret@a",
        "x:y://a"
      })
  void aWrongAddressIsRefusedWithoutItsPassword(String url) {
    assertThatThrownBy(() -> Broker.at(url))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("secret");
  }

  private static Optional<PolicyStatus> status(String json) {
    return PolicyStatus.fromJson(json.replace('\'', '"').getBytes(UTF_8));
  }
}
