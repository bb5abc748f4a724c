package org.hushwatt.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Keys;
import org.hushwatt.table.Regime;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Split;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.hushwatt.table.Units;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;

/** Programs rely on every line of docs/api.txt. Lines may be added to it, and never removed. */
class ApiTest {
  private static final List<Class<?>> API =
      List.of(
          Scenario.class,
          Compiler.class,
          Compilation.class,
          Table.class,
          Regime.class,
          Csi.class,
          Coding.class,
          Split.class,
          Units.class,
          Decider.class,
          SignedTable.class,
          Keys.class,
          TableException.class,
          TableException.Kind.class,
          InputException.class);

  @Test
  void everyPromisedMemberIsStillThere() throws IOException {
    List<String> present =
        API.stream()
            .flatMap(
                type ->
                    Stream.<Member[]>of(
                        type.getDeclaredFields(),
                        type.getDeclaredConstructors(),
                        type.getDeclaredMethods()))
            .flatMap(Stream::of)
            .filter(member -> Modifier.isPublic(member.getModifiers()))
            .map(
                member ->
                    member.toString().replaceAll("public |final |\\b(?:[a-z]+\\.)+(?=[A-Z])", ""))
            .toList();

    assertThat(Files.readAllLines(Needs.checkout("docs/api.txt"))).isNotEmpty().isSubsetOf(present);
  }
}
