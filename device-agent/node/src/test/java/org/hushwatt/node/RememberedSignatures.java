package org.hushwatt.node;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.SignatureSpi;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * For the tests of a class, has the JDK check each Ed25519 key, message and signature once, and
 * repeats its answer after that. Checking the same few offers again would take half of a simulated
 * life.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each wraps a whole array.
final class RememberedSignatures extends Provider implements BeforeAllCallback, AfterAllCallback {
  private static final String NAME = "RememberedSignatures";
  private static final String ALGORITHM = "Ed25519";

  private record Question(PublicKey key, ByteBuffer message, ByteBuffer signature) {}

  private final Map<Question, Boolean> answers = new ConcurrentHashMap<>();

  RememberedSignatures() {
    super(NAME, "1", "Ed25519 that verifies each signature once");
    putService(
        new Service(this, "Signature", ALGORITHM, Verifier.class.getName(), null, null) {
          @Override
          public Object newInstance(Object parameter) {
            return new Verifier();
          }
        });
  }

  @Override
  public void beforeAll(ExtensionContext tests) {
    Security.insertProviderAt(this, 1);
  }

  @Override
  public void afterAll(ExtensionContext tests) {
    Security.removeProvider(NAME);
  }

  private static boolean askTheJdk(Question question) {
    try {
      Signature jdk = Signature.getInstance(ALGORITHM, "SunEC");
      jdk.initVerify(question.key);
      jdk.update(question.message.duplicate());
      return jdk.verify(question.signature.array());
    } catch (GeneralSecurityException malformed) {
      return false;
    }
  }

  private final class Verifier extends SignatureSpi {
    private final ByteArrayOutputStream message = new ByteArrayOutputStream();
    private PublicKey key;

    @Override
    protected void engineInitVerify(PublicKey publicKey) {
      key = publicKey;
      message.reset();
    }

    @Override
    protected void engineUpdate(byte next) {
      message.write(next);
    }

    @Override
    protected void engineUpdate(byte[] bytes, int offset, int length) {
      message.write(bytes, offset, length);
    }

    @Override
    protected boolean engineVerify(byte[] signature) {
      Question question =
          new Question(key, ByteBuffer.wrap(message.toByteArray()), ByteBuffer.wrap(signature));
      message.reset();
      return answers.computeIfAbsent(question, RememberedSignatures::askTheJdk);
    }

    /** On this refusal the JDK turns to its own provider. */
    @Override
    protected void engineInitSign(PrivateKey privateKey) throws InvalidKeyException {
      throw new InvalidKeyException("this provider only verifies");
    }

    @Override
    protected byte[] engineSign() {
      throw new UnsupportedOperationException();
    }

    @Override
    @SuppressWarnings("deprecation")
    protected void engineSetParameter(String name, Object value) {
      throw new UnsupportedOperationException();
    }

    @Override
    @SuppressWarnings("deprecation")
    protected Object engineGetParameter(String name) {
      throw new UnsupportedOperationException();
    }
  }
}
