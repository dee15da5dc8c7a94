package dev.reelhouse.sandbox;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One version of a database server, such as MongoDB 8.0.23. */
record Release(Product product, String version) {
  /** In the order in which they are tried on what {@code --version} prints. */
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

  /** Valkey was forked from Redis 7.2, and cannot read the files of this one or later ones. */
  private static final String REDIS_AFTER_THE_FORK = "7.3.0";

  /** From what a server prints for {@code --version}. */
  static Optional<Release> ofBanner(String text) {
    for (Product product : Product.values()) {
      Matcher found = Pattern.compile(product.banner.formatted(VERSION)).matcher(text);
      if (found.find()) {
        return Optional.of(new Release(product, found.group(1)));
      }
    }
    return Optional.empty();
  }

  /** From a text that starts as {@link #toString} does. */
  static Optional<Release> parse(String text) {
    for (Product product : Product.values()) {
      Matcher found = Pattern.compile(product.title + " (" + VERSION + ")").matcher(text);
      if (found.lookingAt()) {
        return Optional.of(new Release(product, found.group(1)));
      }
    }
    return Optional.empty();
  }

  /** Such as 8.0. */
  String series() {
    return version.substring(0, version.lastIndexOf('.'));
  }

  /** The preferred series if that opens its files, and else its own. */
  String seriesToOpenIt(String preferred) {
    return keepsToItsSeries() || isAtLeast(preferred) ? series() : preferred;
  }

  boolean isSupported() {
    return isAtLeast(product.oldest);
  }

  /** Whether it is safe to start this on the files that the other wrote. */
  boolean opensFilesOf(Release writer) {
    if (product == Product.VALKEY && writer.product == Product.REDIS) {
      return !writer.isAtLeast(REDIS_AFTER_THE_FORK);
    }
    return product == writer.product
        && isAtLeast(writer.version)
        && (!keepsToItsSeries() || series().equals(writer.series()));
  }

  /** Those that open its files, in words. */
  String successors() {
    return this + (keepsToItsSeries() ? " or a later " + series() : " or later");
  }

  @Override
  public String toString() {
    return product.title + " " + version;
  }

  /** These go to another series only by steps that their owner has to take. */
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
