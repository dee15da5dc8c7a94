package dev.reelhouse.cli.terminal;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.ConfigRedactor;
import org.apache.hadoop.conf.Configuration;

/**
 * Keeps secrets out of messages, the {@code runs} table and generated files. A secret is a password
 * in a URL, or the value of a key that matches {@code spark.redaction.regex} or {@code
 * hadoop.security.sensitive-config-keys}, by default or as the cluster sets them.
 */
public final class Secrets {
  private static final String SPARK_SETTING = "spark.redaction.regex";

  /**
   * The default of that setting in Spark 3.5. Asking Spark for it would load Scala into every
   * command. Spark 4.3 adds "credential", which would make the path of a Hadoop credential provider
   * a secret, and {@code schedule} would refuse it.
   */
  private static final String SPARK_DEFAULT = "(?i)secret|password|token|access[.]?key";

  /** The keys of secrets in JDBC drivers and Azure, which Spark's and Hadoop's patterns miss. */
  private static final String OTHERS = "(?i)passwd|pwd|accountkey|^sig$|^fs\\.azure\\.sas\\.";

  /** Matches the key of {@code key=value}, but not an option such as --password-file. */
  private static final Pattern KEY = Pattern.compile("(?<![\\w.-])(?:-D)?(\\w[\\w.-]*+)=");

  private static final Pattern VALUE = Pattern.compile("\"[^\"]*\"|'[^']*'|\\{[^}]*}|[^\\s&;']*");

  /**
   * Matches the password in {@code //user:password@host} or Oracle's {@code user/password@host}.
   */
  private static final Pattern IN_URL =
      Pattern.compile(
          "(://[^/:@\\s]*:(?!\\d+[/?;,])|(?i:jdbc:oracle):\\w+:[^/@\\s]+/)(?:\"[^\"]*\"|\\S+)@");

  private static volatile Predicate<String> isSecret =
      redactedBy(Map.of(), new Configuration(false));

  private Secrets() {}

  /** Adds the patterns of the user's own Spark and Hadoop settings. */
  public static void alsoHide(Map<String, String> spark, Configuration hadoop) {
    isSecret = isSecret.or(redactedBy(spark, hadoop));
  }

  public static boolean areIn(String text) {
    return !hide(text).equals(text);
  }

  public static String hide(String text) {
    return hide(text, false);
  }

  /** Joins the arguments, with each redacted from its secret to its end, whatever that holds. */
  public static String hide(List<String> arguments) {
    return arguments.stream()
        .map(argument -> hide(argument, true))
        .collect(Collectors.joining(" "));
  }

  private static String hide(String text, boolean toTheEnd) {
    String rest = IN_URL.matcher(text).replaceAll("$1***@");
    StringBuilder shown = new StringBuilder();
    Matcher key = KEY.matcher(rest);
    Matcher value = VALUE.matcher(rest);
    int copied = 0;
    for (int from = 0; key.find(from); from = Math.max(copied, key.end())) {
      if (isSecret.test(key.group(1)) && value.region(key.end(), rest.length()).lookingAt()) {
        shown.append(rest, copied, key.end()).append("***");
        copied = toTheEnd ? rest.length() : value.end();
      }
    }
    return shown.append(rest, copied, rest.length()).toString();
  }

  private static Predicate<String> redactedBy(Map<String, String> spark, Configuration hadoop) {
    ConfigRedactor redactor = new ConfigRedactor(hadoop);
    Predicate<String> ofHadoop =
        Pattern.compile(OTHERS).asPredicate().or(key -> !redactor.redact(key, "").isEmpty());
    return Pattern.compile(spark.getOrDefault(SPARK_SETTING, SPARK_DEFAULT))
        .asPredicate()
        .or(key -> ofHadoop.test(key.replaceFirst("^spark\\.hadoop\\.", "")));
  }
}
