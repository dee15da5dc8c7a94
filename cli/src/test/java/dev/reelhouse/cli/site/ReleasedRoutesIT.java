package dev.reelhouse.cli.site;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.testing.Released;
import dev.reelhouse.testing.Servers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The running server's own description of its API, against {@code released/routes.txt}. */
@ResourceLock(SharedSite.LOCK)
@Servers
class ReleasedRoutesIT {
  private final List<String> offered = new ArrayList<>();
  private JsonNode api;

  @Test
  void noRouteParameterOrFieldIsLostOrChanged() throws IOException {
    api = SharedSite.get().anonymous().get("/api/openapi.json").ok();
    for (Map.Entry<String, JsonNode> path : api.get("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        describe(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), method.getValue());
      }
    }

    Released.assertStillOffered("routes.txt", offered);
  }

  private void describe(String route, JsonNode operation) {
    Set<String> required = new TreeSet<>();
    for (JsonNode parameter : operation.path("parameters")) {
      String name = parameter.get("name").asText();
      addFields(
          route + " takes " + parameter.get("in").asText() + " " + name, parameter.get("schema"));
      if (parameter.path("required").asBoolean()) {
        required.add(name);
      }
    }
    offered.add(route + " requires " + required);
    operation
        .path("requestBody")
        .path("content")
        .forEach(body -> addFields(route + " takes body", body.get("schema")));
    for (Map.Entry<String, JsonNode> reply : operation.get("responses").properties()) {
      String gives = route + " gives " + reply.getKey();
      offered.add(gives);
      reply
          .getValue()
          .path("content")
          .forEach(body -> addFields(gives + " body", body.get("schema")));
    }
  }

  /** By their paths, since the names of schemas are those of classes, which may change. */
  private void addFields(String path, JsonNode schema) {
    if (schema.has("$ref")) {
      addFields(path, api.at(schema.get("$ref").asText().substring(1)));
    } else if (schema.has("items")) {
      addFields(path + "[]", schema.get("items"));
    } else if (schema.has("properties")) {
      schema
          .get("properties")
          .properties()
          .forEach(field -> addFields(path + "." + field.getKey(), field.getValue()));
    } else {
      offered.add(path + ": " + schema.path("type").toString().replace("\"", ""));
      schema.path("enum").forEach(value -> offered.add(path + " may be " + value.asText()));
    }
  }
}
