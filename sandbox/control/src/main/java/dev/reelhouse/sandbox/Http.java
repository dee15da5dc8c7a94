package dev.reelhouse.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;

/** Reads a daemon's status pages. */
final class Http {
  private Http() {}

  /** Returns the page's text, or an empty string if the daemon does not answer. */
  static String page(int port, String path) {
    URI page = URI.create("http://127.0.0.1:" + port + path);
    try {
      HttpURLConnection connection =
          (HttpURLConnection) page.toURL().openConnection(Proxy.NO_PROXY);
      connection.setReadTimeout(5000);
      try (InputStream in = connection.getInputStream()) {
        return new String(in.readAllBytes(), UTF_8);
      }
    } catch (IOException notYet) {
      return "";
    }
  }
}
