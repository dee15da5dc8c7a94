package dev.reelhouse.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.reelhouse.testing.Zips;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FetcherTest {
  private static final String README =
      "Summary\n=======\n\nFilms.\n\nUsage License\n=============\n\nBe kind.\n\nCitation\n========\n\nUs.\n";

  @TempDir Path folder;
  private final Map<String, byte[]> site = new ConcurrentHashMap<>();
  private HttpServer server;
  private Fetcher fetcher;
  private byte[] zip;

  @BeforeEach
  void serve() throws IOException {
    zip = Zips.zip("ml-1m/README", README, "ml-1m/ratings.dat", "1::1::5::978300760\n");
    site.put("/ml-1m.zip", zip);
    site.put(
        "/ml-1m.zip.md5", ("MD5 (ml-1m.zip) = " + DigestUtils.md5Hex(zip) + "\n").getBytes(UTF_8));
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          byte[] body = site.get(exchange.getRequestURI().getPath());
          exchange.sendResponseHeaders(body == null ? 404 : 200, body == null ? -1 : body.length);
          exchange.getResponseBody().write(body == null ? new byte[0] : body);
          exchange.close();
        });
    server.start();
    fetcher = new Fetcher("http://127.0.0.1:" + server.getAddress().getPort(), Progress.SILENT);
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void downloadsOnceAndShowsTheTerms() {
    Fetcher.Release release = fetcher.fetch("ml-1m", folder);
    assertThat(release.downloaded()).isTrue();
    assertThat(release.zip()).hasBinaryContent(zip);
    assertThat(release.terms()).isEqualTo("Be kind.");

    site.remove("/ml-1m.zip");
    assertThat(fetcher.fetch("ml-1m", folder).downloaded()).isFalse();
  }

  @Test
  void keepsNothingOfADownloadWithAnotherChecksum() {
    site.put("/ml-1m.zip", Arrays.copyOf(zip, zip.length / 2));

    assertThatThrownBy(() -> fetcher.fetch("ml-1m", folder))
        .isInstanceOf(ReelhouseException.class)
        .hasMessageContaining("not the published " + DigestUtils.md5Hex(zip));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void saysWhatIsMissing() {
    assertThatThrownBy(() -> fetcher.fetch("ml-10m", folder))
        .hasMessageContaining("answered 404 for ml-10m.zip.md5");
    assertThatThrownBy(() -> fetcher.fetch("ml-2m", folder))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("ml-latest-small");
  }

  @Test
  void findsTheTermsInAnHtmlReadme() {
    assertThat(
            TermsOfUse.from(
                "<h2>Summary</h2><p>Films.</p>\n<h2>\n  Usage License\n</h2>\n<p>Be kind &amp; fair.</p>\n<h2>Citation</h2>Us."))
        .isEqualTo("Be kind & fair.");
  }
}
