package dev.reelhouse.sandbox;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One version of a database server, such as MongoDB 8.0.23. */
record Release(Product product, String version) {
  /** The known servers, in the order in which they are matched against the version output. */
  enum Product {
    MONGODB("MongoDB", "db version v(%s)", "5.0.0"),
    REDIS("Redis", "Redis server v=(%s)", "6.2.0"),
    VALKEY("Valkey", "(?:Valkey s|S)erver v=(%s)", "7.2.0"),
    MARIADB("MariaDB", "Ver (%s)\\S*-MariaDB", "10.5.0"),
    MYSQL("MySQL", "Ver (%s)", "8.0.0");

    private final String title;
    private final String banner;
    private final String oldest;

    Product(String title, String banner, String oldest) {
      this.title = title;
      this.banner = banner;
      this.oldest = oldest;
    }
  }

  private static final String VERSION = "\\d+\\.\\d+\\.\\d+";

  /** The first Redis whose files Valkey, a fork of Redis 7.2, cannot read. */
  private static final String REDIS_AFTER_THE_FORK = "7.3.0";

  /** Parses what a server prints for {@code --version}. */
  static Optional<Release> ofBanner(String text) {
    for (Product product : Product.values()) {
      Matcher found = Pattern.compile(product.banner.formatted(VERSION)).matcher(text);
      if (found.find()) {
        return Optional.of(new Release(product, found.group(1)));
      }
    }
    return Optional.empty();
  }

  /** Parses a text that starts with the output of {@link #toString}. */
  static Optional<Release> parse(String text) {
    for (Product product : Product.values()) {
      Matcher found = Pattern.compile(product.title + " (" + VERSION + ")").matcher(text);
      if (found.lookingAt()) {
        return Optional.of(new Release(product, found.group(1)));
      }
    }
    return Optional.empty();
  }

  /** Returns the major and minor version, such as 8.0. */
  String series() {
    return version.substring(0, version.lastIndexOf('.'));
  }

  /**
   * Returns the preferred series if it can open this release's files, or else this one's series.
   */
  String seriesToOpenIt(String preferred) {
    return keepsToItsSeries() || isAtLeast(preferred) ? series() : preferred;
  }

  boolean isSupported() {
    return isAtLeast(product.oldest);
  }

  /** Whether this release can safely open the files that {@code writer} wrote. */
  boolean opensFilesOf(Release writer) {
    if (product == Product.VALKEY && writer.product == Product.REDIS) {
      return !writer.isAtLeast(REDIS_AFTER_THE_FORK);
    }
    return product == writer.product
        && isAtLeast(writer.version)
        && (!keepsToItsSeries() || series().equals(writer.series()));
  }

  /** Describes the releases that can open this one's files, for a message. */
  String successors() {
    return this + (keepsToItsSeries() ? " or a later " + series() : " or later");
  }

  @Override
  public String toString() {
    return product.title + " " + version;
  }

  /** Whether moving the product's data to another series takes manual upgrade steps. */
  private boolean keepsToItsSeries() {
    return product == Product.MONGODB || product == Product.MYSQL;
  }

  private boolean isAtLeast(String other) {
    return Arrays.compare(numbers(version), numbers(other)) >= 0;
  }

  private static int[] numbers(String version) {
    return Pattern.compile("\\.").splitAsStream(version).mapToInt(Integer::parseInt).toArray();
  }
}
