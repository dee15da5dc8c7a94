package dev.reelhouse.online.store.search;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.warehouse.ReelhouseException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bson.Document;
import org.jspecify.annotations.Nullable;

/**
 * The movies in Elasticsearch or OpenSearch, with an index for each edition. The account needs the
 * right to create and delete the indexes and aliases {@code reelhouse-DATABASE*}.
 *
 * <p>An index is accessed only through two aliases, which are deleted with it. The write alias
 * exists from the start, so that a write never auto-creates an index. The read alias is added once
 * the index holds every movie, so that no search sees a partial index.
 */
public final class SearchIndex implements AutoCloseable {
  /** The server is down, or the index is not there. */
  public static final class UnavailableException extends ReelhouseException {
    private static final long serialVersionUID = 1L;

    UnavailableException(String reason, @Nullable Throwable cause) {
      super(Program.unusable("the search server", reason, Addresses.SEARCH), cause);
    }
  }

  /** The path and query of a {@link SearchQuery} request, after the index's name. */
  public static final String SEARCH = "/_search?filter_path=hits.hits.sort";

  private static final Set<Integer> MISSING = Set.of(404);

  /** The HTTP statuses for a query that is too large or complex. They do not mean an outage. */
  private static final Set<Integer> REFUSED = Set.of(400, 413, 500);

  private final SearchServer server;
  private final String alias;

  public SearchIndex(Addresses addresses, Duration timeout) {
    server = new SearchServer(addresses, timeout);
    alias = "reelhouse-" + addresses.database();
  }

  /** The versions of the editions that have an index. */
  public Set<String> versions() {
    return server.call("GET", "/" + alias + "-*/_alias", null).keySet().stream()
        .map(index -> index.substring(alias.length() + 1))
        .filter(version -> version.matches("\\d+"))
        .collect(Collectors.toSet());
  }

  /** Fails unless the server answers. */
  public void ping() {
    versions();
  }

  /** Fails unless the edition can be searched. */
  public void ping(Edition edition) {
    server.call("GET", "/" + reader(edition) + "/_count", null);
  }

  /**
   * The ids of the matching movies, the best first. Empty if the server refuses this request.
   *
   * <p>The fuzzy query costs several times the usual one, so it is sent only for a short text that
   * matches nothing otherwise.
   */
  public Optional<List<Long>> search(Edition edition, String text, int offset, int limit) {
    if (SearchText.terms(text).isEmpty()) {
      return Optional.of(List.of());
    }
    Optional<List<Suggestion>> hits = hits(edition, SearchQuery.usual(text, offset, limit));
    if (isNothing(hits)
        && SearchQuery.mayForgive(text)
        && (offset == 0 || isNothing(hits(edition, SearchQuery.usual(text, 0, 1))))) {
      hits = hits(edition, SearchQuery.forgiving(text, offset, limit));
    }
    return hits.map(found -> found.stream().map(Suggestion::movieId).toList());
  }

  /**
   * Returns the movies most similar in content that a group of users may get, the best first; empty
   * if the server refuses the request.
   */
  public Optional<List<Suggestion>> similar(
      Edition edition, Movie movie, int userGroup, int limit) {
    return hits(edition, SearchQuery.similar(movie, userGroup, limit));
  }

  /**
   * Atomically points the database's alias at an edition's index. The alias is for other clients:
   * the site reads through the edition's read alias.
   */
  public void pointAliasAt(Edition edition) {
    changeAliases(
        new Document("remove", new Document("index", alias + "-*").append("alias", alias)),
        addition(edition, alias));
  }

  public void drop(Predicate<String> version) {
    versions().stream()
        .filter(version)
        .forEach(old -> server.callUnless(MISSING, "DELETE", "/" + alias + "-" + old, null));
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  boolean isComplete(Edition edition, int movieCount) {
    return count(reader(edition)) == movieCount;
  }

  boolean hasAlias(Edition edition) {
    return aliases(edition).filter(names -> names.contains(alias)).isPresent();
  }

  /**
   * Ensures that the edition's index exists with a write alias and no read alias. An index of
   * another mapping revision is replaced.
   */
  void prepare(Edition edition) {
    Optional<Set<String>> aliases = aliases(edition);
    if (aliases.isPresent() && aliases.get().contains(writer(edition))) {
      if (aliases.get().contains(reader(edition))) {
        server.callUnless(
            MISSING, "DELETE", "/" + name(edition) + "/_alias/" + reader(edition), null);
      }
      return;
    }
    if (aliases.isPresent()) {
      server.callUnless(MISSING, "DELETE", "/" + name(edition), null);
    }
    Document definition =
        Document.parse(SearchFields.DEFINITION)
            .append("aliases", new Document(writer(edition), new Document()));
    try {
      server.call("PUT", "/" + name(edition), definition.toJson());
    } catch (UnavailableException e) {
      // Another process may have created it first.
      if (aliases(edition).isEmpty()) {
        throw e;
      }
    }
  }

  /** Adds movies with their own tags and the site's. They are searchable within a second. */
  void add(Edition edition, List<Movie> movies, Map<Long, List<String>> siteTags) {
    StringBuilder lines = new StringBuilder();
    for (Movie movie : movies) {
      lines.append("{\"index\": {\"_id\": \"").append(movie.movieId()).append("\"}}\n");
      lines
          .append(
              SearchFields.of(movie, siteTags.getOrDefault(movie.movieId(), List.of())).toJson())
          .append('\n');
    }
    Document reply =
        server.call("POST", "/" + writer(edition) + "/_bulk?require_alias=true", lines.toString());
    for (Document item : reply.getList("items", Document.class)) {
      String reason = item.getEmbedded(List.of("index", "error", "reason"), String.class);
      if (reason != null) {
        throw new UnavailableException(reason, null);
      }
    }
  }

  /** Adds the read alias, and fails unless the index has exactly the expected number of movies. */
  void open(Edition edition, int movieCount) {
    server.call("POST", "/" + writer(edition) + "/_refresh", null);
    long count = count(writer(edition));
    if (count > movieCount) {
      // Another client has added documents, which writing the movies again would never remove.
      drop(edition.version()::equals);
    }
    if (count != movieCount) {
      throw new UnavailableException("the index was changed while it was written", null);
    }
    changeAliases(addition(edition, reader(edition)));
  }

  private Optional<List<Suggestion>> hits(Edition edition, String query) {
    Function<Document, Suggestion> read =
        hit -> {
          List<Number> keys = hit.getList("sort", Number.class);
          return new Suggestion(keys.get(1).longValue(), keys.get(0).doubleValue(), null);
        };
    return server
        .callUnless(REFUSED, "POST", "/" + reader(edition) + SEARCH, query)
        .map(reply -> reply.get("hits", new Document()).getList("hits", Document.class, List.of()))
        .map(hits -> hits.stream().map(read).toList());
  }

  private static boolean isNothing(Optional<List<Suggestion>> hits) {
    return hits.filter(List::isEmpty).isPresent();
  }

  /** Returns the number of documents behind an alias, or -1 if there is no such alias. */
  private long count(String name) {
    return server
        .callUnless(MISSING, "GET", "/" + name + "/_count", null)
        .map(reply -> reply.get("count", Number.class).longValue())
        .orElse(-1L);
  }

  /** Returns the aliases of the edition's index; empty if there is no index. */
  private Optional<Set<String>> aliases(Edition edition) {
    return server
        .callUnless(MISSING, "GET", "/" + name(edition) + "/_alias", null)
        .map(reply -> reply.getEmbedded(List.of(name(edition), "aliases"), Document.class))
        .map(Document::keySet);
  }

  private Document addition(Edition edition, String newAlias) {
    return new Document("add", new Document("index", name(edition)).append("alias", newAlias));
  }

  private void changeAliases(Document... actions) {
    server.call("POST", "/_aliases", new Document("actions", List.of(actions)).toJson());
  }

  private String name(Edition edition) {
    return alias + "-" + edition.version();
  }

  private String writer(Edition edition) {
    return name(edition) + "-write-" + SearchFields.REVISION;
  }

  private String reader(Edition edition) {
    return name(edition) + "-read-" + SearchFields.REVISION;
  }
}
