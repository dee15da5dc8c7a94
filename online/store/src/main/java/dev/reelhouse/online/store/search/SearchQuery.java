package dev.reelhouse.online.store.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.online.store.document.Movie;
import java.util.ArrayList;
import java.util.List;
import org.bson.Document;

/**
 * The requests to the search server, as JSON. In a search each word must match somewhere, and
 * scores by where and how closely. The user's text only ever stands as a value, so it has no
 * syntax. Each hit comes as its sort keys: the score and the movie's id.
 */
public final class SearchQuery {
  /** With the expansions of each, this stays under the servers' limit of 1,024 clauses. */
  private static final int MOST_TERMS = 8;

  private static final int EXPANSIONS = 25;

  /** In characters of up to four bytes. The servers refuse a prefix of over 1,000 bytes. */
  private static final int LONGEST_PREFIX = 200;

  /** In bytes. A fuzzy query for a text of 600 took over a second, in which others had to wait. */
  private static final int LONGEST_FORGIVEN = 80;

  private SearchQuery() {}

  /** Forgives one typo in each word of a title. */
  public static String usual(String text, int offset, int limit) {
    return search(text, false, offset, limit);
  }

  static boolean mayForgive(String text) {
    return SearchText.fold(text).getBytes(UTF_8).length <= LONGEST_FORGIVEN;
  }

  /** Forgives two typos in a longer word, and typos in people and tags too. */
  public static String forgiving(String text, int offset, int limit) {
    return search(text, true, offset, limit);
  }

  /**
   * Movies that share genres, tags, people, words or the decade with one. Of those that share as
   * much, the better known come first. The weights are set by judgement: no metric scores these
   * lists.
   */
  static String similar(Movie movie, int limit) {
    long movieId = movie.movieId();
    Movie.Credits credits = movie.credits();
    List<Document> ways =
        new ArrayList<>(
            List.of(like(movieId, "whole.genres", 1), like(movieId, "whole.tags", 0.5)));
    if (movie.year() != null) {
      ways.add(worth(0.5, prefix("year", Integer.toString(movie.year() / 10))));
    }
    // For each field the server reads the movie again, even where it has nothing to compare.
    if (!credits.directors().isEmpty() || !credits.actors().isEmpty()) {
      ways.add(like(movieId, "whole.people", 0.5));
    }
    if (credits.description() != null) {
      ways.add(like(movieId, "description", 0.25));
    }
    Document popularity =
        new Document("field", "popularity").append("factor", 10).append("modifier", "ln2p");
    return request(ways, popularity, "multiply", 0, limit);
  }

  private static String search(String text, boolean forgiving, int offset, int limit) {
    List<Document> words =
        SearchText.terms(text).stream().limit(MOST_TERMS).map(w -> word(w, forgiving)).toList();
    String key = SearchText.key(text);
    List<Document> titles =
        new ArrayList<>(List.of(worth(3, exact("key", key)), worth(1, prefix("key", key))));
    if (Typos.areForgiven(key)) {
      titles.add(worth(2, forgiving ? near("key", key) : oneEditFrom("keyTypos", key)));
    }
    List<Document> ways = List.of(new Document("bool", new Document("must", words)), best(titles));
    Document popularity = new Document("field", "popularity").append("factor", 3);
    return request(ways, popularity, "sum", offset, limit);
  }

  private static String request(
      List<Document> ways, Document popularity, String mode, int offset, int limit) {
    Document ranked =
        new Document("query", new Document("bool", new Document("should", ways)))
            .append("field_value_factor", popularity)
            .append("boost_mode", mode);
    return new Document("query", new Document("function_score", ranked))
        .append("sort", List.of("_score", "movieId"))
        .append("from", offset)
        .append("size", limit)
        .append("stored_fields", "_none_")
        .append("track_total_hits", false)
        .toJson();
  }

  private static Document word(String word, boolean forgiving) {
    List<Document> ways =
        new ArrayList<>(
            List.of(
                worth(5, exact("title", word)),
                worth(5, exact("genres", word)),
                worth(4, prefix("title", word)),
                worth(4, exact("year", word)),
                worth(3.5, exact("people", word)),
                worth(3.5, exact("tags", word)),
                worth(1, prefix("people", word)),
                worth(1, prefix("tags", word)),
                worth(0.5, exact("description", word))));
    if (Typos.areForgiven(word) && forgiving) {
      ways.add(worth(2, near("title", word)));
      List.of("people", "tags", "genres").forEach(field -> ways.add(worth(0.5, near(field, word))));
    } else if (Typos.areForgiven(word)) {
      ways.add(worth(2, oneEditFrom("titleTypos", word)));
    }
    return best(ways);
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

  private static Document best(List<Document> ways) {
    return new Document("dis_max", new Document("queries", ways));
  }

  private static Document worth(double score, Document match) {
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
