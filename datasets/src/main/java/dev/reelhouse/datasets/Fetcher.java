package dev.reelhouse.datasets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/** Downloads a GroupLens release, and keeps it only if it matches its published MD5 checksum. */
public final class Fetcher {
  public static final String DEFAULT_BASE_URL = "https://files.grouplens.org/datasets/movielens/";
  public static final List<String> RELEASES =
      List.of(
          "ml-latest-small",
          "ml-latest",
          "ml-100k",
          "ml-1m",
          "ml-10m",
          "ml-20m",
          "ml-25m",
          "ml-32m");

  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int TEXT_BYTES = 1 << 16;
  private static final long REPORT_BYTES = 32L << 20;
  private static final Pattern MD5 = Pattern.compile("\\b\\p{XDigit}{32}\\b");

  private final String baseUrl;
  private final Progress progress;

  /**
   * A verified release.
   *
   * @param downloaded false if the file was there already
   * @param terms the terms of use from the release's own README
   */
  public record Release(Path zip, String md5, boolean downloaded, String terms) {}

  public Fetcher(String baseUrl, Progress progress) {
    if (!baseUrl.matches("https?://[^\\s/?#]+(/[^\\s?#]*)?")) {
      throw new RefusedException(
          Wording.wrongOption(
              "--base-url",
              baseUrl,
              "the http or https address of the folder that holds the zips"));
    }
    this.baseUrl = baseUrl.endsWith("/") ? baseUrl : baseUrl + "/";
    this.progress = progress;
  }

  /** Downloads {@code <name>.zip} into the folder atomically, unless a valid copy is there. */
  public Release fetch(String name, Path folder) {
    if (!RELEASES.contains(name)) {
      throw new RefusedException(
          "Cannot fetch "
              + Wording.quote(name)
              + ": there is no such release. Give one of "
              + String.join(", ", RELEASES)
              + ".");
    }
    Path zip = folder.resolve(name + ".zip");
    Path partial = folder.resolve("." + name + ".zip.part");
    try {
      String published = publishedChecksum(name);
      boolean download = !Files.exists(zip) || !md5(zip).equals(published);
      if (download) {
        Files.createDirectories(folder);
        download(name + ".zip", partial);
        String actual = md5(partial);
        if (!actual.equals(published)) {
          throw new IOException(
              "its MD5 checksum is " + actual + ", not the published " + published);
        }
        Files.move(partial, zip, StandardCopyOption.REPLACE_EXISTING);
      }
      return new Release(zip, published, download, terms(zip));
    } catch (IOException | IllegalArgumentException e) {
      String reason = e instanceof UnknownHostException ? "its host is unknown" : e.getMessage();
      throw new ReelhouseException(
          "Cannot fetch "
              + baseUrl
              + name
              + ".zip: "
              + reason
              + ". Check the network, --base-url and --output, and try again.",
          e);
    } finally {
      FileUtils.deleteQuietly(partial.toFile());
    }
  }

  private String publishedChecksum(String name) throws IOException {
    try (InputStream in = get(name + ".zip.md5")) {
      Matcher md5 = MD5.matcher(new String(in.readNBytes(TEXT_BYTES), US_ASCII));
      if (!md5.find()) {
        throw new IOException(name + ".zip.md5 holds no checksum");
      }
      return md5.group().toLowerCase(Locale.ROOT);
    }
  }

  private void download(String file, Path target) throws IOException {
    progress.step("Downloading " + file);
    try (InputStream in = get(file);
        OutputStream out = Files.newOutputStream(target)) {
      for (long done = REPORT_BYTES;
          IOUtils.copyLarge(in, out, 0, REPORT_BYTES) == REPORT_BYTES;
          done += REPORT_BYTES) {
        progress.step("Downloading " + file + ": " + (done >> 20) + " MB");
      }
    }
  }

  private InputStream get(String file) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(baseUrl + file).toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
      throw new IOException("the server answered " + connection.getResponseCode() + " for " + file);
    }
    return connection.getInputStream();
  }

  private static String md5(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.md5Hex(in);
    }
  }

  private static String terms(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      Optional<? extends ZipEntry> readme =
          zip.stream()
              .filter(entry -> entry.getName().matches("(?i)(.*/)?readme(\\.\\w+)?"))
              .findFirst();
      if (readme.isEmpty()) {
        return TermsOfUse.POINTER;
      }
      try (InputStream in = zip.getInputStream(readme.get())) {
        return TermsOfUse.from(new String(in.readNBytes(TEXT_BYTES), UTF_8));
      }
    }
  }
}
