package dev.reelhouse.online.store.search;

import java.util.List;
import org.bson.Document;

/**
 * The request for a search. Each word must match somewhere, and scores by where and how closely.
 * The user's text only ever stands as a value, so it has no syntax.
 */
final class SearchQuery {
  /** With the expansions of each, this stays under the servers' limit of 1,024 clauses. */
  private static final int MOST_TERMS = 8;

  private static final int EXPANSIONS = 25;

  private SearchQuery() {}

  static Document of(String text, int offset, int limit) {
    List<Document> words =
        SearchText.terms(text).stream().limit(MOST_TERMS).map(SearchQuery::word).toList();
    String key = SearchText.key(text);
    List<Document> ways =
        List.of(
            new Document("bool", new Document("must", words)),
            best(
                worth(3, exact("key", key)),
                worth(2, near("key", key)),
                worth(1, prefix("key", key))));
    Document ranked =
        new Document("query", new Document("bool", new Document("should", ways)))
            .append("field_value_factor", new Document("field", "popularity").append("factor", 3))
            .append("boost_mode", "sum");
    return new Document("query", new Document("function_score", ranked))
        .append("sort", List.of("_score", "movieId"))
        .append("from", offset)
        .append("size", limit)
        .append("_source", false)
        .append("track_total_hits", false);
  }

  private static Document word(String word) {
    return best(
        worth(5, exact("title", word)),
        worth(4, prefix("title", word)),
        worth(3.5, exact("people", word)),
        worth(3.5, exact("tags", word)),
        worth(2, near("title", word)),
        worth(1, prefix("people", word)),
        worth(1, prefix("tags", word)),
        worth(0.5, near("people", word)),
        worth(0.5, near("tags", word)),
        worth(0.5, exact("description", word)));
  }

  private static Document best(Document... ways) {
    return new Document("dis_max", new Document("queries", List.of(ways)));
  }

  private static Document worth(double score, Document match) {
    return new Document("constant_score", new Document("filter", match).append("boost", score));
  }

  private static Document exact(String field, String word) {
    return new Document("match_phrase", new Document(field, word));
  }

  private static Document prefix(String field, String word) {
    return new Document("prefix", new Document(field, word));
  }

  private static Document near(String field, String word) {
    Document options =
        new Document("value", word)
            .append("fuzziness", "AUTO")
            .append("max_expansions", EXPANSIONS);
    return new Document("fuzzy", new Document(field, options));
  }
}
