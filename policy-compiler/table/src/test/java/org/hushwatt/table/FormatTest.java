package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.hushwatt.table.TableException.Kind;
import org.junit.jupiter.api.Test;

/** The golden files are released formats: they must open in every later version. */
class FormatTest {
  private static final Regime REGIME =
      new Regime(2, Csi.STATISTICAL, Coding.CONSTANT, Split.OPTIMAL);
  private static final Units UNITS = new Units(0.1, 1.2, 0.5, 2, 0.25, 0.25, 0.01, 0.1, 125e3);
  static final Table TABLE = Tables.exact(REGIME, UNITS);

  private static byte[] golden(String name) throws IOException {
    try (InputStream in = FormatTest.class.getResourceAsStream("/golden/" + name)) {
      return in.readAllBytes();
    }
  }

  private static PublicKey trusted() throws IOException {
    return Keys.publicFromPem(new String(golden("test-only.pub"), StandardCharsets.US_ASCII));
  }

  private static Kind refusal(byte[] signed, PublicKey key) {
    return catchThrowableOfType(
            TableException.class, () -> SignedTable.verify(signed, List.of(key)))
        .kind();
  }

  @Test
  void theGoldenTableOpensAndIsWrittenByteForByte() throws Exception {
    Table read = Table.read(golden("prices-v1.hwt"));

    assertThat(read.regime()).isEqualTo(REGIME);
    assertThat(read.units()).contains(UNITS);
    assertThat(read.promisedRate()).isEqualTo(0.5);
    assertThat(((PriceList) read.policy()).prices()).hasSize(12).startsWith(0.75, 0.375, 0.25);
    assertThat(TABLE.bytes()).isEqualTo(read.bytes());
  }

  @Test
  void theGoldenEnvelopeThatOpensslSignedVerifiesAndIsWrittenByteForByte() throws Exception {
    PrivateKey key =
        Keys.privateFromPem(new String(golden("test-only.key"), StandardCharsets.US_ASCII));
    SignedTable read =
        SignedTable.verify(
            golden("signed-v1.hwt"), List.of(Keys.generate().getPublic(), trusted()));

    assertThat(read.version()).isEqualTo(7);
    assertThat(read.node()).contains("roof");
    assertThat(read.table().digest()).isEqualTo(TABLE.digest());
    assertThat(SignedTable.sign(TABLE, 7, Optional.of("roof"), key))
        .isEqualTo(golden("signed-v1.hwt"));
    assertThat(Keys.toPem(key).getBytes(StandardCharsets.US_ASCII))
        .isEqualTo(golden("test-only.key"));
    assertThat(Keys.toPem(trusted()).getBytes(StandardCharsets.US_ASCII))
        .isEqualTo(golden("test-only.pub"));
  }

  @Test
  void theGoldenTableInPowerStepsBuysAsManyAsItsQuantaAllow() throws Exception {
    double[] powers = new double[2];

    // Energy is free, and four quanta of 1 J buy five steps of 0.75 W.
    double spend =
        Table.read(golden("power-steps-v1.hwt"))
            .newDecider()
            .decide(8, 0, new double[] {2, 1}, new double[2], powers);

    assertThat(powers).containsExactly(2.25, 1.5);
    assertThat(spend).isEqualTo(3.75);
  }

  @Test
  void everyFlippedBitAndEveryCutOfATableIsRefused() {
    byte[] whole = TABLE.bytes();
    for (int bit = 0; bit < 8 * whole.length; bit++) {
      byte[] flipped = whole.clone();
      flipped[bit / 8] ^= (byte) (1 << bit % 8);
      byte[] cut = Arrays.copyOf(whole, bit / 8);
      assertThat(catchThrowableOfType(TableException.class, () -> Table.read(flipped))).isNotNull();
      assertThat(catchThrowableOfType(TableException.class, () -> Table.read(cut)).kind())
          .isEqualTo(Kind.DAMAGED);
    }
  }

  @Test
  void nonsenseUnderAGoodChecksumIsRefusedOrStillSafe() {
    SplittableRandom random = new SplittableRandom(1);
    int opened = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] bytes =
          Tables.exact(Tables.regimes(2).get(trial % 15), trial % 2 == 0 ? UNITS : null).bytes();
      bytes[random.nextInt(12, bytes.length - 4)] = (byte) random.nextInt();
      CRC32 crc = new CRC32();
      crc.update(bytes, 0, bytes.length - 4);
      TableFormat.littleEndian(bytes).putInt(bytes.length - 4, (int) crc.getValue());
      try {
        double[] powers = new double[2];
        assertThat(
                Table.read(bytes)
                    .newDecider()
                    .decide(1.1, 0, new double[] {2, 3}, new double[] {1, 0}, powers))
            .isBetween(0.0, 1.1);
        assertThat(Arrays.stream(powers)).allMatch(power -> power >= 0 && Double.isFinite(power));
        opened++;
      } catch (TableException refused) {
        assertThat(refused.kind()).isEqualTo(Kind.DAMAGED);
      }
    }
    assertThat(opened).isBetween(500, 2900);
  }

  @Test
  void aNewerFormatIsRefusedAsSuch() {
    byte[] bytes = TABLE.bytes();
    bytes[4] = Table.HIGHEST_FORMAT + 1;

    assertThatThrownBy(() -> Table.read(bytes)).hasMessageContainingAll("version 4", "upgrade");
  }

  @Test
  void theSignatureCoversTheVersionTheTargetAndTheTable() throws Exception {
    for (int offset : new int[] {8, 20, 60, golden("signed-v1.hwt").length - 1}) {
      byte[] changed = golden("signed-v1.hwt");
      changed[offset] ^= 0x40;
      assertThat(refusal(changed, trusted())).isEqualTo(Kind.BAD_SIGNATURE);
    }
  }

  @Test
  void eachRefusalHasItsOwnKind() throws Exception {
    KeyPair stranger = Keys.generate();
    byte[] forged = SignedTable.sign(TABLE, 9, Optional.empty(), stranger.getPrivate());
    PublicKey key = trusted();

    assertThat(
            catchThrowableOfType(
                    TableException.class, () -> SignedTable.verify(forged, List.of(key)))
                .version())
        .hasValue(9);
    assertThat(refusal(forged, key)).isEqualTo(Kind.BAD_SIGNATURE);
    assertThat(refusal(TABLE.bytes(), key)).isEqualTo(Kind.UNSIGNED);
    assertThat(refusal(Arrays.copyOf(forged, 90), key)).isEqualTo(Kind.DAMAGED);
    assertThat(refusal(new byte[SignedTable.MAX_BYTES + 1], key)).isEqualTo(Kind.TOO_LARGE);
    forged[4] = 2;
    assertThat(refusal(forged, key)).isEqualTo(Kind.NEWER_FORMAT);
  }

  @Test
  void theWrongKindOfKeyIsNamed() {
    KeyPair pair = Keys.generate();

    assertThatThrownBy(() -> Keys.publicFromPem(Keys.toPem(pair.getPrivate())))
        .hasMessageContaining("found a private key");
    assertThatThrownBy(() -> Keys.privateFromPem("ssh-ed25519 AAAA"))
        .hasMessageContaining("SSH key");
    assertThat(
            Keys.publicFromPem("comment\r\n" + Keys.toPem(pair.getPublic()).replace("\n", " \r\n")))
        .isEqualTo(pair.getPublic());
  }
}
