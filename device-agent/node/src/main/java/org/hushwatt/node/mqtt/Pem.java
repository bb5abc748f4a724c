package org.hushwatt.node.mqtt;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;

/** Certificates and keys as OpenSSL writes them. No message quotes a file's content. */
public final class Pem {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]++)-----([^-]*+)-----END");

  private Pem() {}

  public static List<Certificate> certificates(Path file) {
    List<Certificate> certificates = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (MatchResult block : blocks(TextFile.read(file, MAX_BYTES), "CERTIFICATE")) {
        certificates.add(factory.generateCertificate(new ByteArrayInputStream(bytes(block))));
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw InputException.in(file, "holds a damaged certificate");
    }
    if (certificates.isEmpty()) {
      throw InputException.in(file, "holds no certificate; expected -----BEGIN CERTIFICATE-----");
    }
    return certificates;
  }

  /** The key that belongs to a certificate's, in PKCS #8 or OpenSSL's older RSA or EC form. */
  public static PrivateKey privateKey(Path file, PublicKey certified) {
    String text = TextFile.read(file, MAX_BYTES);
    if (text.contains("ENCRYPTED PRIVATE KEY") || text.contains("4,ENCRYPTED")) {
      throw InputException.in(
          file, "is encrypted; make a plain copy with: openssl pkey -in FILE -out PLAIN");
    }
    List<MatchResult> blocks = blocks(text, "PRIVATE KEY");
    if (blocks.isEmpty()) {
      throw InputException.in(file, "holds no key; expected -----BEGIN PRIVATE KEY-----");
    }
    try {
      MatchResult block = blocks.get(0);
      byte[] pkcs8 =
          block.group(1).equals("PRIVATE KEY") ? bytes(block) : wrap(bytes(block), certified);
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      if (arePair(key, certified)) {
        return key;
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw InputException.in(file, "is damaged, or is not the key of the certificate");
    }
    throw InputException.in(file, "is not the key of the certificate");
  }

  private static List<MatchResult> blocks(String text, String label) {
    return BLOCK.matcher(text).results().filter(block -> block.group(1).endsWith(label)).toList();
  }

  private static byte[] bytes(MatchResult block) {
    return Base64.getMimeDecoder().decode(block.group(2));
  }

  /** PKCS #8 is SEQUENCE {0, algorithm, OCTET STRING key}; the public key names the algorithm. */
  private static byte[] wrap(byte[] key, PublicKey certified) {
    byte[] info = certified.getEncoded();
    int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
    byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
    return der(0x30, new byte[] {2, 1, 0}, algorithm, der(0x04, key));
  }

  /** A DER value, whose length must be in the fewest bytes that hold it. */
  private static byte[] der(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xFF) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length > 0x7F) {
      out.write(0x81);
    }
    out.write(length);
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  private static boolean arePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (certified.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> certified.getAlgorithm();
            });
    byte[] sample = certified.getEncoded();
    signature.initSign(key);
    signature.update(sample);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    signature.update(sample);
    return signature.verify(signed);
  }
}
