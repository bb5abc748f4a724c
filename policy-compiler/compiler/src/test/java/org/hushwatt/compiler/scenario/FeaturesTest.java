package org.hushwatt.compiler.scenario;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;

class FeaturesTest {
  @Test
  void theManualListsThePairsThatAreRefused() {
    String rows =
        Features.CONFLICTS.stream()
            .collect(
                groupingBy(
                    conflict -> conflict.first().words,
                    LinkedHashMap::new,
                    mapping(conflict -> conflict.second().words, joining("; "))))
            .entrySet()
            .stream()
            .map(row -> "| " + row.getKey() + " | " + row.getValue() + " |\n")
            .collect(joining());
    assertThat(Needs.checkout("docs/scenario.md")).content().contains("|---|---|\n" + rows + "\n");
  }
}
