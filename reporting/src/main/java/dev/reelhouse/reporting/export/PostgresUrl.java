package dev.reelhouse.reporting.export;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.postgresql.Driver;
import org.postgresql.PGProperty;

/**
 * Checks a PostgreSQL JDBC URL. The driver ignores an option that it does not know, and a
 * certificate that the {@code sslmode} does not need. Here, a URL that asks for TLS gets it or
 * fails.
 */
final class PostgresUrl {
  /** The driver's log, which would print a malformed URL with its password. */
  private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

  /** The values of {@code sslmode}, from weakest to strongest. */
  private static final List<String> MODES =
      List.of("disable", "allow", "prefer", "require", "verify-ca", "verify-full");

  private PostgresUrl() {}

  /** Returns the driver's properties, which the URL's own options override. */
  static Properties settings(String url) {
    DRIVER_LOG.setLevel(Level.OFF);
    Properties given = Driver.parseURL(url, null);
    if (given == null) {
      throw new RefusedException(
          "Cannot use that --jdbc-url: it is malformed. Check its port, and write a % as %25.");
    }
    for (String option : StringUtils.split(StringUtils.substringAfter(url, "?"), '&')) {
      String name = StringUtils.substringBefore(option, "=");
      if (PGProperty.forName(name) == null) {
        // A word with no value may be the rest of a password that has an ampersand.
        throw new RefusedException(
            "Cannot honour "
                + (name.equals(option) ? "an option" : "the option " + Wording.quote(name))
                + " in that JDBC URL: PostgreSQL's driver does not know it. Check its spelling"
                + " and case. TLS is asked for with sslmode and sslrootcert.");
      }
    }
    Properties settings = new Properties();
    settings.setProperty("sslmode", sslMode(given));
    settings.setProperty("connectTimeout", "15");
    settings.setProperty("loginTimeout", "60");
    settings.setProperty("ApplicationName", "reelhouse export");
    return settings;
  }

  /** Returns the cause and the fix if a connection failed because of TLS. */
  static Optional<String> explain(SQLException failure) {
    String text = ExceptionUtils.getStackTrace(failure);
    if (text.contains("does not support SSL")) {
      return Optional.of(
          "the URL asks for TLS, which the server does not offer. Turn it on there, or give"
              + " sslmode=disable to do without.");
    }
    if (text.contains("could not be verified by hostnameverifier")) {
      return Optional.of(
          "the server's certificate is for another host. Use that host's name in the URL, or give"
              + " sslmode=verify-ca to check only its authority.");
    }
    return Optional.of(
            "no trusted authority has signed the server's certificate. Add &sslrootcert=FILE to"
                + " the URL, with the certificate of its authority.")
        .filter(unused -> text.matches("(?s).*(PKIX path|\\.postgresql.root\\.crt).*"));
  }

  private static String sslMode(Properties given) {
    boolean verifies = given.containsKey("sslrootcert");
    boolean switchedOn = !given.getProperty("ssl", "false").equalsIgnoreCase("false");
    boolean encrypts = switchedOn || given.containsKey("sslcert") || given.containsKey("sslkey");
    String weakest = verifies ? "verify-ca" : encrypts ? "require" : "disable";
    String usual = verifies || switchedOn ? "verify-full" : encrypts ? "require" : "prefer";
    String mode = given.getProperty("sslmode", usual);
    List<String> usable = MODES.subList(MODES.indexOf(weakest), MODES.size());
    if (!usable.contains(mode.toLowerCase(Locale.ROOT))) {
      throw new RefusedException(
          Wording.wrongOption(
              "the JDBC URL's sslmode",
              mode,
              "one that suits the URL's other options: " + String.join(", ", usable)));
    }
    return mode;
  }
}
