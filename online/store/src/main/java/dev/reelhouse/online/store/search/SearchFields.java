package dev.reelhouse.online.store.search;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.online.store.document.Movie;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.bson.Document;

/** The search index's mapping, and the document that it holds for a movie. */
final class SearchFields {
  /**
   * The mapping's revision. Increase it whenever the fields change, so that indexes are rebuilt.
   */
  static final int REVISION = 3;

  /**
   * The index's settings and mapping. The fields under {@code whole} hold each name as one term, so
   * that two people do not match by first name alone. Their norms make one shared name among many
   * count for less.
   */
  static final String DEFINITION =
      """
      {"settings": {"number_of_shards": 1, "auto_expand_replicas": "0-1"},
       "mappings": {"properties": {
         "movieId": {"type": "long"}, "popularity": {"type": "float"},
         "key": {"type": "keyword", "ignore_above": 500},
         "title": {"type": "text", "index_prefixes": {"min_chars": 1, "max_chars": 10}},
         "keyTypos": {"type": "keyword", "doc_values": false},
         "titleTypos": {"type": "keyword", "doc_values": false},
         "people": {"type": "text"}, "tags": {"type": "text"}, "genres": {"type": "text"},
         "year": {"type": "keyword"}, "description": {"type": "text"},
         "userGroups": {"type": "keyword", "doc_values": false},
         "whole": {"properties": {
           "genres": {"type": "keyword", "norms": true, "doc_values": false, "ignore_above": 500},
           "tags": {"type": "keyword", "norms": true, "doc_values": false, "ignore_above": 500},
           "people": {"type": "keyword", "norms": true, "doc_values": false, "ignore_above": 500}
         }}}}}
      """;

  private SearchFields() {}

  static Document of(Movie movie, List<String> siteTags) {
    Movie.Credits credits = movie.credits();
    String key = SearchText.key(movie.title());
    String title = SearchText.fold(movie.title());
    List<String> people = folded(credits.directors(), credits.actors());
    List<String> tags = folded(movie.tags(), siteTags);
    List<String> genres = SearchText.genres(movie);
    Integer year = movie.year();
    byte[] groups = requireNonNullElse(movie.userGroups(), new byte[0]);
    return new Document("movieId", movie.movieId())
        .append("popularity", Math.log10(1.0 + movie.statistics().audience()) / 3)
        .append("key", key)
        .append("title", title)
        .append("keyTypos", Typos.indexed(key))
        .append(
            "titleTypos",
            Stream.of(title.split(" ", -1)).flatMap(word -> Typos.indexed(word).stream()).toList())
        .append("people", people)
        .append("tags", tags)
        .append("genres", folded(genres, genres.stream().map(g -> g.replace(" ", "")).toList()))
        .append("year", year == null ? null : year.toString())
        .append("description", SearchText.fold(requireNonNullElse(credits.description(), "")))
        .append("userGroups", BitSet.valueOf(groups).stream().boxed().toList())
        .append(
            "whole", new Document("genres", genres).append("tags", tags).append("people", people));
  }

  private static List<String> folded(List<String> some, List<String> others) {
    return Stream.concat(some.stream(), others.stream())
        .map(SearchText::fold)
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }
}
