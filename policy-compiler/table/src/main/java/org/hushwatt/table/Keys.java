package org.hushwatt.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;

/**
 * Ed25519 keys in the PEM files that OpenSSL reads and writes. Text that holds no such key raises
 * an {@link IllegalArgumentException} whose message says what it holds instead.
 *
 * @apiNote Stable API.
 */
public final class Keys {
  static final String ALGORITHM = "Ed25519";

  private static final String PUBLIC = "PUBLIC KEY";
  private static final String PRIVATE = "PRIVATE KEY";

  private Keys() {}

  public static KeyPair generate() {
    try {
      return KeyPairGenerator.getInstance(ALGORITHM).generateKeyPair();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java runtime has no Ed25519", e);
    }
  }

  public static String toPem(PublicKey key) {
    return pem(PUBLIC, key.getEncoded());
  }

  public static String toPem(PrivateKey key) {
    return pem(PRIVATE, key.getEncoded());
  }

  public static PublicKey publicFromPem(String text) {
    try {
      return KeyFactory.getInstance(ALGORITHM)
          .generatePublic(new X509EncodedKeySpec(contents(PUBLIC, text)));
    } catch (GeneralSecurityException e) {
      throw otherAlgorithm(e);
    }
  }

  public static PrivateKey privateFromPem(String text) {
    try {
      return KeyFactory.getInstance(ALGORITHM)
          .generatePrivate(new PKCS8EncodedKeySpec(contents(PRIVATE, text)));
    } catch (GeneralSecurityException e) {
      throw otherAlgorithm(e);
    }
  }

  private static String pem(String label, byte[] encoded) {
    String body = Base64.getMimeEncoder(64, "\n".getBytes(US_ASCII)).encodeToString(encoded);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  private static byte[] contents(String label, String text) {
    String begin = "-----BEGIN " + label + "-----";
    int start = text.indexOf(begin);
    if (start < 0) {
      throw new IllegalArgumentException(
          "expected an Ed25519 key starting " + begin + ", found " + describe(text));
    }
    int end = text.indexOf("-----END " + label + "-----", start);
    NumberLimits.require(end >= start + begin.length(), "the key is cut short: it has no END line");
    NumberLimits.require(
        text.indexOf(begin, end) < 0, "there are several keys here; put each in a file of its own");
    try {
      return Base64.getDecoder()
          .decode(text.substring(start + begin.length(), end).replaceAll("[\\s\\p{Zs}]", ""));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("the key is damaged: it is not Base64", e);
    }
  }

  private static String describe(String text) {
    if (text.contains("ENCRYPTED PRIVATE KEY")) {
      return "an encrypted key (decrypt it with openssl pkey)";
    }
    if (text.contains("OPENSSH") || text.startsWith("ssh-")) {
      return "an SSH key (make a pair with hushwatt keygen)";
    }
    if (text.contains(PRIVATE)) {
      return "a private key";
    }
    return text.contains(PUBLIC) ? "a public key" : "no PEM key";
  }

  private static IllegalArgumentException otherAlgorithm(GeneralSecurityException cause) {
    return new IllegalArgumentException(
        "the key is damaged or not an Ed25519 key (make a pair with hushwatt keygen)", cause);
  }
}
