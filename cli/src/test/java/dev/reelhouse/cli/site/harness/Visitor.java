package dev.reelhouse.cli.site.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A client of the site's API, anonymous if its token is empty. */
public record Visitor(String site, String token) {
  public static final String PASSWORD = "correct horse";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** What the server has answered. */
  public record Reply(int status, String type, JsonNode body) {
    public JsonNode ok() {
      assertThat(status).as("%s", body).isBetween(200, 299);
      return body;
    }

    public void isProblem(int expected) {
      assertThat(status).as("%s", body).isEqualTo(expected);
      assertThat(type).startsWith("application/problem+json");
    }
  }

  public Visitor signUp(String username, String... genres) {
    send("POST", "/api/users", Map.of("username", username, "password", PASSWORD, "genres", genres))
        .ok();
    return new Visitor(site, signIn(username, PASSWORD).ok().get("token").asText());
  }

  public Reply signIn(String username, String password) {
    return send("POST", "/api/sessions", Map.of("username", username, "password", password));
  }

  public Reply get(String path) {
    return send("GET", path, "");
  }

  public List<Long> movies(String path) {
    return get(path).ok().findValues("movieId").stream().map(JsonNode::asLong).toList();
  }

  public List<Long> search(String text) {
    return movies("/api/movies/search?q=" + URLEncoder.encode(text, UTF_8));
  }

  public Reply rate(long movieId, double rating) {
    return send("PUT", "/api/me/ratings/" + movieId, Map.of("rating", rating));
  }

  public Reply unrate(long movieId) {
    return send("DELETE", "/api/me/ratings/" + movieId, "");
  }

  public Reply tag(long movieId, String tag) {
    return send("POST", "/api/me/tags", Map.of("movieId", movieId, "tag", tag));
  }

  public String userId() {
    return get("/api/me").ok().get("userId").asText();
  }

  /** A string is sent as it is, and anything else as JSON. */
  public Reply send(String method, String path, Object body) {
    try {
      String text = body instanceof String given ? given : JSON.writeValueAsString(body);
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(site + path))
              .timeout(Duration.ofSeconds(30))
              .header("Content-Type", "application/json")
              .method(method, HttpRequest.BodyPublishers.ofString(text));
      if (!token.isEmpty()) {
        request.header("Authorization", "Bearer " + token);
      }
      HttpResponse<String> response =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Reply(
          response.statusCode(),
          response.headers().firstValue("Content-Type").orElse(""),
          JSON.readTree(response.body()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
