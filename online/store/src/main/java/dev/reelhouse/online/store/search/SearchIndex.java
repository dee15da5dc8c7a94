package dev.reelhouse.online.store.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.warehouse.ReelhouseException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.http.HttpHost;
import org.apache.http.message.BasicHeader;
import org.apache.http.util.EntityUtils;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import org.opensearch.client.Request;
import org.opensearch.client.ResponseException;
import org.opensearch.client.RestClient;
import org.opensearch.client.RestClientBuilder;

/** The movies in Elasticsearch or OpenSearch: an index for each edition, and an alias. */
public final class SearchIndex implements AutoCloseable {
  /** The server is down, or has refused a request. */
  public static final class UnavailableException extends ReelhouseException {
    private static final long serialVersionUID = 1L;

    private UnavailableException(String reason, @Nullable Throwable cause) {
      super(Program.unusable("the search server", reason, Addresses.SEARCH), cause);
    }
  }

  private static final String DEFINITION =
      """
      {"settings": {"number_of_shards": 1, "auto_expand_replicas": "0-1"},
       "mappings": {"properties": {
         "movieId": {"type": "long"}, "popularity": {"type": "float"},
         "key": {"type": "keyword", "ignore_above": 500}, "title": {"type": "text"},
         "people": {"type": "text"}, "tags": {"type": "text"}, "description": {"type": "text"}}}}
      """;

  private final RestClient client;
  private final String alias;

  public SearchIndex(Addresses addresses, Duration patience) {
    URI url = Addresses.parse(Addresses.SEARCH, addresses.search(), "http");
    RestClientBuilder builder =
        RestClient.builder(new HttpHost(url.getHost(), url.getPort(), url.getScheme()));
    builder.setRequestConfigCallback(
        request -> request.setSocketTimeout((int) patience.toMillis()));
    if (url.getUserInfo() != null) {
      String credentials = Base64.getEncoder().encodeToString(url.getUserInfo().getBytes(UTF_8));
      builder.setDefaultHeaders(
          new BasicHeader[] {new BasicHeader("Authorization", "Basic " + credentials)});
    }
    if (url.getPath().length() > 1) {
      builder.setPathPrefix(url.getPath());
    }
    client = builder.build();
    alias = "reelhouse-" + addresses.database();
  }

  /** The versions of the editions that have an index. */
  public Set<String> versions() {
    return call("GET", "/" + alias + "-*/_alias", null).keySet().stream()
        .map(index -> index.substring(alias.length() + 1))
        .filter(version -> version.matches("\\d+"))
        .collect(Collectors.toSet());
  }

  public void ping(Edition edition) {
    call("GET", path(edition) + "/_count", null);
  }

  public void create(Edition edition) {
    call("PUT", path(edition), DEFINITION);
  }

  /** Adds movies with their own tags and the site's. They are found within a second. */
  public void add(Edition edition, List<Movie> movies, Map<Long, List<String>> siteTags) {
    StringBuilder lines = new StringBuilder();
    for (Movie movie : movies) {
      lines.append("{\"index\": {\"_id\": \"").append(movie.movieId()).append("\"}}\n");
      lines
          .append(document(movie, siteTags.getOrDefault(movie.movieId(), List.of())).toJson())
          .append('\n');
    }
    Document reply = call("POST", path(edition) + "/_bulk", lines.toString());
    for (Document item : reply.getList("items", Document.class)) {
      String reason = item.getEmbedded(List.of("index", "error", "reason"), String.class);
      if (reason != null) {
        throw new UnavailableException(reason, null);
      }
    }
  }

  public void refresh(Edition edition) {
    call("POST", path(edition) + "/_refresh", null);
  }

  /** In one step. The site itself reads its edition's index; the alias is for other clients. */
  public void pointAliasAt(Edition edition) {
    List<Document> actions =
        List.of(
            new Document("remove", new Document("index", alias + "-*").append("alias", alias)),
            new Document(
                "add", new Document("index", path(edition).substring(1)).append("alias", alias)));
    call("POST", "/_aliases", new Document("actions", actions).toJson());
  }

  public void drop(Predicate<String> version) {
    versions().stream()
        .filter(version)
        .forEach(old -> call("DELETE", "/" + alias + "-" + old, null));
  }

  /** The ids of the matching movies, the best first. */
  public List<Long> search(Edition edition, String text, int offset, int limit) {
    if (SearchText.terms(text).isEmpty()) {
      return List.of();
    }
    return call("POST", path(edition) + "/_search", SearchQuery.of(text, offset, limit).toJson())
        .get("hits", Document.class)
        .getList("hits", Document.class)
        .stream()
        .map(hit -> Long.valueOf(hit.getString("_id")))
        .toList();
  }

  @Override
  public void close() throws IOException {
    client.close();
  }

  private static Document document(Movie movie, List<String> siteTags) {
    Movie.Credits credits = movie.credits();
    return new Document("movieId", movie.movieId())
        .append("popularity", Math.log10(1.0 + movie.statistics().audience()) / 3)
        .append("key", SearchText.key(movie.title()))
        .append("title", SearchText.fold(movie.title()))
        .append("people", folded(credits.directors(), credits.actors()))
        .append("tags", folded(movie.tags(), siteTags))
        .append("description", SearchText.fold(requireNonNullElse(credits.description(), "")));
  }

  private static List<String> folded(List<String> some, List<String> others) {
    return Stream.concat(some.stream(), others.stream()).map(SearchText::fold).distinct().toList();
  }

  private String path(Edition edition) {
    return "/" + alias + "-" + edition.version();
  }

  private Document call(String method, String path, @Nullable String json) {
    Request request = new Request(method, path);
    if (json != null) {
      request.setJsonEntity(json);
    }
    try {
      return Document.parse(
          EntityUtils.toString(client.performRequest(request).getEntity(), UTF_8));
    } catch (ResponseException e) {
      throw new UnavailableException("it answered " + e.getResponse().getStatusLine(), e);
    } catch (IOException e) {
      throw new UnavailableException(String.valueOf(e.getMessage()), e);
    }
  }
}
