package dev.reelhouse.warehouse.tls;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The TLS level of a MySQL connection, from weakest to strongest, under MariaDB's names. */
enum SslMode {
  DISABLE,
  /** Encrypted, with any certificate. */
  TRUST,
  VERIFY_CA,
  VERIFY_FULL;

  /** The URL options that affect the mode, by their {@link #plain} names. */
  static final Set<String> OPTIONS =
      Set.of(
          "sslmode",
          "usessl",
          "ssl",
          "requiressl",
          "verifyservercertificate",
          "trustservercertificate",
          "disablesslhostnameverification");

  /** Normalizes a name, so that {@code ssl-mode}, {@code ssl_mode} and {@code sslMode} match. */
  static String plain(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
  }

  /**
   * Returns the strictest mode that the options ask for. Throws if one turns TLS off and another
   * asks for it.
   *
   * @param options the normalized name and the value of each option
   * @param implied the mode that the URL's other TLS options need, such as {@code VERIFY_CA} for a
   *     certificate authority
   */
  static SslMode askedBy(List<Map.Entry<String, String>> options, SslMode implied) {
    List<SslMode> asked = new ArrayList<>();
    boolean switchedOn = false;
    boolean required = false;
    for (Map.Entry<String, String> option : options) {
      switch (option.getKey()) {
        case "sslmode" -> asked.add(named(option.getValue()));
        case "usessl", "ssl" -> {
          switchedOn |= isOn(option);
          asked.addAll(isOn(option) ? List.of() : List.of(DISABLE));
        }
        case "requiressl" -> required |= isOn(option);
        default -> asked.addAll(verification(option, options));
      }
    }
    if (switchedOn) {
      // The two drivers differ on a bare useSSL. Follow MariaDB's, which verifies in full.
      asked.add(asked.isEmpty() ? VERIFY_FULL : TRUST);
    }
    asked.addAll(required ? List.of(TRUST) : List.of());
    asked.addAll(implied == DISABLE ? List.of() : List.of(implied));
    SslMode strictest = asked.isEmpty() ? DISABLE : Collections.max(asked);
    if (strictest != DISABLE && asked.contains(DISABLE)) {
      throw new RefusedException(
          "Cannot use that JDBC URL: one of its options turns TLS off, and another asks for it."
              + " Remove one of them.");
    }
    return strictest;
  }

  /**
   * Returns the mode that a verification option asks for, if any. An option that only relaxes
   * verification counts only if another turns TLS on.
   */
  private static List<SslMode> verification(
      Map.Entry<String, String> option, List<Map.Entry<String, String>> all) {
    boolean on = isOn(option);
    boolean verify = option.getKey().equals("verifyservercertificate");
    if (verify && on) {
      return List.of(VERIFY_CA);
    }
    boolean switchedOn =
        all.stream().anyMatch(other -> other.getKey().matches("(use)?ssl") && isOn(other));
    if (!switchedOn || verify == on) {
      return List.of();
    }
    return List.of(option.getKey().startsWith("disable") ? VERIFY_CA : TRUST);
  }

  /** Parses an sslMode value. PREFERRED means REQUIRED, since MariaDB's driver has no such mode. */
  private static SslMode named(String value) {
    return switch (plain(value)) {
      case "disable", "disabled", "false", "0" -> DISABLE;
      case "trust", "required", "preferred" -> TRUST;
      case "verifyca" -> VERIFY_CA;
      case "verifyfull", "verifyidentity", "true", "1" -> VERIFY_FULL;
      default ->
          throw new RefusedException(
              Wording.wrongOption(
                  "the JDBC URL's sslMode",
                  value,
                  "VERIFY_IDENTITY, VERIFY_CA, REQUIRED or DISABLED"));
    };
  }

  private static boolean isOn(Map.Entry<String, String> option) {
    return switch (plain(option.getValue())) {
      case "true", "yes", "1", "" -> true;
      case "false", "no", "0" -> false;
      default ->
          throw new RefusedException(
              Wording.wrongOption(
                  "the JDBC URL's " + option.getKey(), option.getValue(), "true or false"));
    };
  }
}
