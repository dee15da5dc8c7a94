package dev.reelhouse.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** A light client of the API, since it shares the processors with the server. */
record SiteClient(String site, String token) {
  private static final ObjectMapper JSON = new ObjectMapper();

  SiteClient signUp(String username) throws IOException {
    String form = JSON.writeValueAsString(Map.of("username", username, "password", "a benchmark"));
    send("POST", "/api/users", form);
    return new SiteClient(
        site, JSON.readTree(send("POST", "/api/sessions", form)).path("token").asText());
  }

  byte[] get(String path) throws IOException {
    return send("GET", path, "");
  }

  byte[] post(String path, String json) throws IOException {
    return send("POST", path, json);
  }

  /** One field of each movie in a list. */
  List<String> fields(String path, String name) throws IOException {
    return JSON.readTree(get(path)).findValues(name).stream().map(JsonNode::asText).toList();
  }

  void rate(String movieId, double rating) throws IOException {
    send("PUT", "/api/me/ratings/" + movieId, "{\"rating\":" + rating + "}");
  }

  /** Throws on any status but success, so that no error is timed as an answer. */
  private byte[] send(String method, String path, String body) throws IOException {
    HttpURLConnection call = (HttpURLConnection) URI.create(site + path).toURL().openConnection();
    call.setRequestMethod(method);
    call.setRequestProperty("Accept", "application/json");
    if (!token.isEmpty()) {
      call.setRequestProperty("Authorization", "Bearer " + token);
    }
    if (!body.isEmpty()) {
      call.setRequestProperty("Content-Type", "application/json");
      call.setDoOutput(true);
      call.getOutputStream().write(body.getBytes(UTF_8));
    }
    try (InputStream reply = call.getInputStream()) {
      return reply.readAllBytes();
    }
  }
}
