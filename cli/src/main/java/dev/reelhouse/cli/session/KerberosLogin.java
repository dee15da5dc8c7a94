package dev.reelhouse.cli.session;

import com.sun.security.auth.module.UnixSystem;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;

/** Logs a command in to a secured cluster, from a keytab or with the user's ticket. */
public final class KerberosLogin {
  static final String PRINCIPAL = "spark.kerberos.principal";
  static final String KEYTAB = "spark.kerberos.keytab";
  private static final String AUTHENTICATION = "hadoop.security.authentication";

  private final Configuration hadoop;
  private final @Nullable String principal;
  private final @Nullable String keytab;

  KerberosLogin(Configuration hadoop, Map<String, String> sparkSettings) {
    this.hadoop = hadoop;
    this.principal = sparkSettings.get(PRINCIPAL);
    this.keytab = sparkSettings.get(KEYTAB);
  }

  void logInIfRequired() {
    if (hadoop.getTrimmed(AUTHENTICATION, "").equalsIgnoreCase("kerberos")) {
      logIn();
    }
  }

  /** Logs in. Does nothing in a driver on YARN, which gets its credentials from YARN. */
  public void logIn() {
    if (Launch.isYarnDriver()) {
      return;
    }
    hadoop.set(AUTHENTICATION, "kerberos");
    try {
      UserGroupInformation.setConfiguration(hadoop);
    } catch (IllegalArgumentException e) {
      throw new RefusedException(
          "Cannot log in to Kerberos: "
              + reason(e)
              + ". Correct /etc/krb5.conf, or the file in KRB5_CONFIG.",
          e);
    }
    if (principal != null && keytab != null) {
      withKeytab(principal, keytab);
    } else if (!hasCredentials()) {
      throw new ReelhouseException(
          "Cannot log in to Kerberos: "
              + whyNoTicket()
              + ". Run kinit, or give --principal and --keytab.");
    }
  }

  /** Returns the variables that make Hadoop log a child process in from the same keytab. */
  public Map<String, String> environment() {
    return principal == null || keytab == null
        ? Map.of()
        : Map.of("KRB5PRINCIPAL", principal, "KRB5KEYTAB", keytab);
  }

  private static void withKeytab(String principal, String keytab) {
    try {
      UserGroupInformation.loginUserFromKeytab(principal, keytab);
    } catch (IOException e) {
      // This is Java's message when the keytab has no key for the principal.
      String reason =
          reason(e).replace("Unable to obtain password from user", "it has no key of that name");
      throw new ReelhouseException(
          "Cannot log in to Kerberos as "
              + principal
              + " with "
              + keytab
              + ": "
              + reason
              + ". Check both with klist -kt, and that the KDC is up.",
          e);
    }
  }

  /** Whether the user has a ticket or delegation tokens, or is a proxy for one with a ticket. */
  private static boolean hasCredentials() {
    try {
      UserGroupInformation user = UserGroupInformation.getCurrentUser();
      return Objects.requireNonNullElse(user.getRealUser(), user).hasKerberosCredentials()
          || !user.getTokens().isEmpty();
    } catch (IOException e) {
      return false;
    }
  }

  /** Explains why there is no usable ticket. Java treats an expired one as absent. */
  private static String whyNoTicket() {
    String cache =
        Objects.requireNonNullElseGet(
                System.getenv("KRB5CCNAME"), () -> "/tmp/krb5cc_" + new UnixSystem().getUid())
            .replaceFirst("^FILE:", "");
    if (cache.matches("[A-Z]+:.*")) {
      return "Java cannot read the ticket cache " + cache + ", so set KRB5CCNAME to a file";
    }
    return Files.isReadable(Path.of(cache))
        ? "the ticket in " + cache + " has expired"
        : "there is no ticket in " + cache;
  }

  private static String reason(Exception e) {
    return String.valueOf(ExceptionUtils.getRootCause(e).getMessage())
        .strip()
        .replaceFirst("\\.$", "");
  }
}
