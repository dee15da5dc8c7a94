package dev.reelhouse.online.store.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.online.store.document.Movie;
import java.util.ArrayList;
import java.util.List;
import org.bson.Document;

/**
 * Builds the search server's queries as JSON. Each word of a search must match some field, and
 * scores by the field and the closeness of the match. The user's text is only ever passed as a
 * value, never as query syntax. Each hit is returned as its sort keys: the score and the movie's
 * id.
 */
public final class SearchQuery {
  /**
   * The most words searched for. With their fuzzy expansions, this stays under the servers' limit
   * of 1,024 clauses.
   */
  private static final int MOST_TERMS = 8;

  private static final int EXPANSIONS = 25;

  /** The longest prefix, in characters of up to four bytes. The servers refuse over 1,000 bytes. */
  private static final int LONGEST_PREFIX = 200;

  /**
   * The longest text for a fuzzy query, in bytes. One for 600 bytes took over a second, and delayed
   * other searches.
   */
  private static final int LONGEST_FUZZY_TEXT = 80;

  private SearchQuery() {}

  /** Returns the default query, which tolerates one typo in each word of a title. */
  public static String usual(String text, int offset, int limit) {
    return search(text, false, offset, limit);
  }

  static boolean mayForgive(String text) {
    return SearchText.fold(text).getBytes(UTF_8).length <= LONGEST_FUZZY_TEXT;
  }

  /**
   * Returns the fuzzy query, which tolerates two typos in a longer word, and typos in people, tags
   * and genres too.
   */
  public static String forgiving(String text, int offset, int limit) {
    return search(text, true, offset, limit);
  }

  /**
   * Returns the query for movies that share genres, tags, people, description words or the decade
   * with a movie. Among equally similar movies, the more popular come first. The weights are not
   * tuned: no metric scores these lists. Under a rule, it finds only what this group of users may
   * get.
   */
  static String similar(Movie movie, int userGroup, int limit) {
    long movieId = movie.movieId();
    Movie.Credits credits = movie.credits();
    List<Document> clauses =
        new ArrayList<>(
            List.of(like(movieId, "whole.genres", 1), like(movieId, "whole.tags", 0.5)));
    if (movie.year() != null) {
      clauses.add(scored(0.5, prefix("year", Integer.toString(movie.year() / 10))));
    }
    // Empty fields are skipped, since the server reads the movie again for each field.
    if (!credits.directors().isEmpty() || !credits.actors().isEmpty()) {
      clauses.add(like(movieId, "whole.people", 0.5));
    }
    if (credits.description() != null) {
      clauses.add(like(movieId, "description", 0.25));
    }
    Document popularity =
        new Document("field", "popularity").append("factor", 10).append("modifier", "ln2p");
    Document request = request(clauses, popularity, "multiply", 0, limit);
    if (movie.userGroups() != null) {
      // The server applies this filter before it takes the best hits.
      request.append("post_filter", new Document("term", new Document("userGroups", userGroup)));
    }
    return request.toJson();
  }

  private static String search(String text, boolean forgiving, int offset, int limit) {
    List<Document> words =
        SearchText.terms(text).stream().limit(MOST_TERMS).map(w -> word(w, forgiving)).toList();
    String key = SearchText.key(text);
    List<Document> titles =
        new ArrayList<>(List.of(scored(3, exact("key", key)), scored(1, prefix("key", key))));
    if (Typos.areForgiven(key)) {
      titles.add(scored(2, forgiving ? near("key", key) : oneEditFrom("keyTypos", key)));
    }
    List<Document> clauses =
        List.of(new Document("bool", new Document("must", words)), best(titles));
    Document popularity = new Document("field", "popularity").append("factor", 3);
    return request(clauses, popularity, "sum", offset, limit).toJson();
  }

  private static Document request(
      List<Document> clauses, Document popularity, String mode, int offset, int limit) {
    Document ranked =
        new Document("query", new Document("bool", new Document("should", clauses)))
            .append("field_value_factor", popularity)
            .append("boost_mode", mode);
    return new Document("query", new Document("function_score", ranked))
        .append("sort", List.of("_score", "movieId"))
        .append("from", offset)
        .append("size", limit)
        .append("stored_fields", "_none_")
        .append("track_total_hits", false);
  }

  private static Document word(String word, boolean forgiving) {
    List<Document> clauses =
        new ArrayList<>(
            List.of(
                scored(5, exact("title", word)),
                scored(5, exact("genres", word)),
                scored(4, prefix("title", word)),
                scored(4, exact("year", word)),
                scored(3.5, exact("people", word)),
                scored(3.5, exact("tags", word)),
                scored(1, prefix("people", word)),
                scored(1, prefix("tags", word)),
                scored(0.5, exact("description", word))));
    if (Typos.areForgiven(word) && forgiving) {
      clauses.add(scored(2, near("title", word)));
      List.of("people", "tags", "genres")
          .forEach(field -> clauses.add(scored(0.5, near(field, word))));
    } else if (Typos.areForgiven(word)) {
      clauses.add(scored(2, oneEditFrom("titleTypos", word)));
    }
    return best(clauses);
  }

  private static Document like(long movieId, String field, double weight) {
    return new Document(
        "more_like_this",
        new Document("fields", List.of(field))
            .append("like", List.of(new Document("_id", Long.toString(movieId))))
            .append("min_term_freq", 1)
            .append("min_doc_freq", 2)
            .append("minimum_should_match", "1")
            .append("boost", weight));
  }

  private static Document best(List<Document> clauses) {
    return new Document("dis_max", new Document("queries", clauses));
  }

  private static Document scored(double score, Document match) {
    return new Document("constant_score", new Document("filter", match).append("boost", score));
  }

  private static Document exact(String field, String word) {
    return new Document("match_phrase", new Document(field, word));
  }

  private static Document prefix(String field, String word) {
    int[] start = word.codePoints().limit(LONGEST_PREFIX).toArray();
    return new Document("prefix", new Document(field, new String(start, 0, start.length)));
  }

  private static Document oneEditFrom(String field, String word) {
    return new Document("terms", new Document(field, Typos.sought(word)));
  }

  private static Document near(String field, String word) {
    Document options =
        new Document("value", word)
            .append("fuzziness", "AUTO")
            .append("max_expansions", EXPANSIONS);
    return new Document("fuzzy", new Document(field, options));
  }
}
