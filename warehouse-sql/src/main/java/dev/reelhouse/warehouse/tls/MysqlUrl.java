package dev.reelhouse.warehouse.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * A MySQL or MariaDB JDBC URL, with TLS options in either driver's spelling. MariaDB's driver
 * ignores an option that it does not know, and then connects without TLS. So each TLS option is
 * translated for that driver here, or refused. A URL with no TLS option connects without TLS.
 *
 * <p>Trusted certificates are read on this machine and passed on as PEM text. A client's key store
 * is not passed on, so it must be at the same path on every worker.
 */
public final class MysqlUrl {
  private static final String AUTHORITY = "serverSslCert";
  private static final String TRUST_STORE = "trustStore";
  private static final Pattern TLS_OPTION =
      Pattern.compile("ssl|tls|cert|keystore|truststore|fips");

  /**
   * Matches the options other than sslMode in a host of the form {@code
   * address=(host=db)(key=value)}. The driver reads no other TLS option there.
   */
  private static final Pattern HOST_OPTION = Pattern.compile("(?i)[(,](?!sslmode=)([\\w-]+)=");

  /** The driver's name for each option, keyed by a regex of its normalized spellings. */
  private static final Map<String, String> DRIVER_NAMES =
      Map.ofEntries(
          Map.entry("serversslcert|sslca", AUTHORITY),
          Map.entry("truststore|trustcertificatekeystoreurl", TRUST_STORE),
          Map.entry("trust(certificatekey)?storepassword", "trustStorePassword"),
          Map.entry("trust(certificatekey)?storetype", "trustStoreType"),
          Map.entry("keystore|clientcertificatekeystoreurl", "keyStore"),
          Map.entry("(clientcertificate)?keystorepassword", "keyStorePassword"),
          Map.entry("(clientcertificate)?keystoretype", "keyStoreType"),
          Map.entry(
              "enabledsslprotocolsuites|enabledtlsprotocols|tlsversions?",
              "enabledSslProtocolSuites"),
          Map.entry("enabledsslciphersuites|tlsciphersuites", "enabledSslCipherSuites"),
          Map.entry("fallbacktosystemtruststore", "fallbackToSystemTrustStore"),
          Map.entry("fallbacktosystemkeystore", "fallbackToSystemKeyStore"),
          Map.entry("tlssockettype", "tlsSocketType"));

  private final String address;
  private final List<String> otherOptions = new ArrayList<>();
  private final Map<String, String> tls = new TreeMap<>();
  private final SslMode mode;

  /** Parses a URL, and refuses TLS options that cannot be honoured. Opens no file. */
  public MysqlUrl(String url) {
    address = StringUtils.substringBefore(url, "?").replaceFirst("^jdbc:\\w+:", "");
    for (Matcher option = HOST_OPTION.matcher(address); option.find(); ) {
      refuseIfTls(option.group(1));
    }
    List<Map.Entry<String, String>> ofMode = new ArrayList<>();
    for (String option : StringUtils.split(StringUtils.substringAfter(url, "?"), '&')) {
      String name = StringUtils.substringBefore(option, "=");
      String value = StringUtils.substringAfter(option, "=");
      Optional<String> driverName = driverName(name);
      if (SslMode.OPTIONS.contains(SslMode.plain(name))) {
        ofMode.add(Map.entry(SslMode.plain(name), value));
      } else if (driverName.isPresent()) {
        tls.put(driverName.get(), value);
      } else {
        refuseIfTls(name);
        otherOptions.add(option);
      }
    }
    mode = SslMode.askedBy(ofMode, impliedMode());
  }

  /** Validates the TLS options of a MySQL or MariaDB URL. Other URLs are ignored. */
  public static void check(String url) {
    if (isOne(url)) {
      new MysqlUrl(url).forDriver();
    }
  }

  public static boolean isOne(String url) {
    return url.matches("(?s)jdbc:(mysql|mariadb):.*");
  }

  /**
   * Returns the URL without its TLS options, which are in {@link #settings}. The scheme is {@code
   * jdbc:mysql}, because Spark picks MySQL's quoting by it, and {@code permitMysqlScheme} makes
   * MariaDB's driver accept it.
   */
  public String forDriver() {
    return join(Stream.of("permitMysqlScheme"));
  }

  /** Returns the driver's properties. Trusted certificates are inlined, to work on any machine. */
  public Properties settings() {
    Properties settings = new Properties();
    settings.setProperty("connectTimeout", "15000");
    settings.setProperty("allowLocalInfile", "false");
    settings.putAll(portableOptions());
    boolean javaStore =
        mode.compareTo(SslMode.VERIFY_CA) >= 0
            && !"false".equalsIgnoreCase(tls.get("fallbackToSystemTrustStore"));
    // Pass PEM text: with a trust store, the driver would also accept a MariaDB server's
    // self-signed certificate.
    authorities()
        .or(() -> javaStore ? Authorities.ofJava() : Optional.empty())
        .ifPresent(trusted -> settings.setProperty(AUTHORITY, trusted.pem()));
    return settings;
  }

  /** Returns the trusted certificates that the URL names, if any. */
  public Optional<Authorities> authorities() {
    String given = tls.getOrDefault(AUTHORITY, tls.get(TRUST_STORE));
    if (given == null || given.startsWith("-----")) {
      return Optional.ofNullable(given).map(Authorities::new);
    }
    String file =
        given.startsWith("file:")
            ? URLDecoder.decode(given.replaceFirst("^file:(//)?", "").replace("+", "%2B"), UTF_8)
            : given;
    return Optional.of(Authorities.read("the JDBC URL", file, tls.get("trustStorePassword")));
  }

  /** Returns this URL, changed to read its {@link #authorities} from the given PEM file. */
  public String withAuthoritiesIn(String file) {
    Map<String, String> options = portableOptions();
    options.put(AUTHORITY, file);
    return join(options.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue()));
  }

  /** Returns the cause and the fix if a connection failed because of TLS or the lack of it. */
  public static Optional<String> explain(Throwable failure) {
    String text =
        ExceptionUtils.getThrowableList(failure).stream()
            .map(cause -> String.valueOf(cause.getMessage()))
            .collect(Collectors.joining("\n"));
    if (text.contains("RSA public key is not available")) {
      return Optional.of(
          "MySQL takes this password only over TLS. Add &sslMode=VERIFY_IDENTITY to the URL, or"
              + " &sslMode=REQUIRED for a self-signed server.");
    }
    if (text.contains("ssl not enabled in the server")) {
      return Optional.of(
          "the URL asks for TLS, which the server does not offer. Turn it on there, or give"
              + " sslMode=DISABLED to do without.");
    }
    if (text.contains("SSL hostname verification failed")) {
      return Optional.of(
          "the server's certificate is for another host. Use that host's name in the URL, or give"
              + " sslMode=VERIFY_CA to check only its authority.");
    }
    return Optional.of(
            "no trusted authority has signed the server's certificate. Add &ssl-ca=FILE to the URL,"
                + " with the certificate of its authority.")
        .filter(unused -> text.matches("(?s).*(Self signed cert|valid certification path).*"));
  }

  /** Hides the URL, which may contain a password. */
  @Override
  public String toString() {
    return "a JDBC URL";
  }

  private Map<String, String> portableOptions() {
    Map<String, String> options = new TreeMap<>(tls);
    options.keySet().removeIf(name -> name.startsWith(TRUST_STORE));
    options.put("sslMode", Wording.typed(mode));
    return options;
  }

  private SslMode impliedMode() {
    if (tls.containsKey(AUTHORITY) && tls.containsKey(TRUST_STORE)) {
      throw new RefusedException(
          "Cannot use that JDBC URL: it names both a certificate and a trust store. Remove one.");
    }
    if (tls.containsKey(AUTHORITY) || tls.containsKey(TRUST_STORE)) {
      return SslMode.VERIFY_CA;
    }
    return tls.keySet().stream().anyMatch(name -> name.matches("keyStore|enabled.*"))
        ? SslMode.TRUST
        : SslMode.DISABLE;
  }

  private String join(Stream<String> more) {
    return Stream.concat(otherOptions.stream(), more)
        .collect(Collectors.joining("&", "jdbc:mysql:" + address + "?", ""));
  }

  private static Optional<String> driverName(String name) {
    return DRIVER_NAMES.entrySet().stream()
        .filter(known -> SslMode.plain(name).matches(known.getKey()))
        .map(Map.Entry::getValue)
        .findAny();
  }

  private static void refuseIfTls(String name) {
    if (TLS_OPTION.matcher(SslMode.plain(name)).find()) {
      throw new RefusedException(
          "Cannot honour the option "
              + Wording.quote(name)
              + " in that JDBC URL. Ask for TLS after the \"?\", with sslMode and ssl-ca, or with"
              + " the other options in docs/loading.md.");
    }
  }
}
