package dev.reelhouse.warehouse.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reelhouse.warehouse.RefusedException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The certificates that a client trusts, as PEM text. Unlike the file that they came from, they
 * have no password and no private key, so they can be sent anywhere.
 */
public record Authorities(String pem) {
  /** The system property that names Java's trust store. */
  public static final String JAVA_PROPERTY = "javax.net.ssl.trustStore";

  private static final String BEGIN = "-----BEGIN CERTIFICATE-----";
  private static final String END = "-----END CERTIFICATE-----";
  private static final Pattern CERTIFICATE = Pattern.compile(BEGIN + "[^-]+" + END);
  private static final int LINE_LENGTH = 64;

  /**
   * Returns the certificates of this JVM's configured trust store, if any. Throws if the file is
   * missing, whereas Java would silently trust the public authorities instead.
   */
  public static Optional<Authorities> ofJava() {
    return Optional.ofNullable(System.getProperty(JAVA_PROPERTY))
        .filter(file -> !file.equals("NONE"))
        .map(file -> read(JAVA_PROPERTY, file, System.getProperty(JAVA_PROPERTY + "Password")));
  }

  /**
   * Reads a PEM file, or a key store of any type.
   *
   * @param option the option that named the file, for error messages
   */
  public static Authorities read(String option, String file, @Nullable String password) {
    String problem = "Cannot read the trust store " + file + ": ";
    String advice = ". Correct " + option + ", or its password.";
    Path path = Path.of(file);
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new RefusedException(problem + "there is no such readable file" + advice);
    }
    String pem;
    try {
      String text = Files.readString(path, ISO_8859_1);
      pem =
          text.contains(BEGIN)
              ? CERTIFICATE
                  .matcher(text)
                  .results()
                  .map(MatchResult::group)
                  .collect(Collectors.joining("\n", "", "\n"))
              : pem(
                  KeyStore.getInstance(
                      path.toFile(), password == null ? null : password.toCharArray()));
    } catch (IOException | GeneralSecurityException e) {
      throw new RefusedException(problem + e.getMessage() + advice, e);
    }
    if (pem.isBlank()) {
      throw new RefusedException(problem + "no certificate can be read from it" + advice);
    }
    return new Authorities(pem);
  }

  /** Replaces the trust store's path in a Kafka client's settings with its certificates. */
  public static void inlineInKafka(Map<String, String> settings) {
    String option = "ssl.truststore.location";
    String file = settings.remove(option);
    if (file != null) {
      String pem = read(option, file.strip(), settings.remove("ssl.truststore.password")).pem();
      settings.put("ssl.truststore.certificates", pem);
      settings.put("ssl.truststore.type", "PEM");
    }
  }

  /** Writes a trust store of the type JKS, which Java reads without a password. */
  public void writeTrustStore(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem.getBytes(ISO_8859_1)))) {
        store.setCertificateEntry("authority-" + store.size(), certificate);
      }
      store.store(out, new char[0]);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }

  private static String pem(KeyStore store) throws GeneralSecurityException {
    Base64.Encoder lines = Base64.getMimeEncoder(LINE_LENGTH, new byte[] {'\n'});
    StringBuilder pem = new StringBuilder();
    for (String alias : Collections.list(store.aliases())) {
      Certificate certificate = store.getCertificate(alias);
      if (certificate != null) {
        pem.append(String.join("\n", BEGIN, lines.encodeToString(certificate.getEncoded()), END))
            .append('\n');
      }
    }
    return pem.toString();
  }
}
