package dev.reelhouse.online.store.search;

import dev.reelhouse.online.store.document.Movie;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Normalizes text for the search index. Doing so here means that the server needs no analysis
 * plug-in.
 */
public final class SearchText {
  private static final String ARTICLE = "(the|an?|l[ae]s?|l|el|il|der|die|das)";
  private static final Pattern TRAILING_ARTICLE =
      Pattern.compile("(?i),\\s*" + ARTICLE + "'?\\s*$");
  private static final Pattern LEADING_ARTICLE = Pattern.compile("^" + ARTICLE + " ");
  private static final Pattern IGNORED_MARKS =
      Pattern.compile("[\\p{InCombiningDiacriticalMarks}'’]");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}\\p{M}]+");
  private static final Set<String> ARTICLES = Set.of("the", "a", "an");

  /** Replacements for letters that Unicode normalization does not decompose. */
  private static final Map<String, String> PLAIN =
      Map.of("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "ı", "i");

  private SearchText() {}

  /** Returns the text's words in lower case, without accents, separated by single spaces. */
  public static String fold(String text) {
    String folded = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    for (Map.Entry<String, String> letter : PLAIN.entrySet()) {
      folded = folded.replace(letter.getKey(), letter.getValue());
    }
    return BETWEEN_WORDS
        .matcher(IGNORED_MARKS.matcher(folded).replaceAll(""))
        .replaceAll(" ")
        .strip();
  }

  /** The words that a movie has to match: all but the articles, unless there are no others. */
  public static List<String> terms(String query) {
    List<String> words = Stream.of(fold(query).split(" ")).filter(word -> !word.isEmpty()).toList();
    List<String> significant = words.stream().filter(word -> !ARTICLES.contains(word)).toList();
    return significant.isEmpty() ? words : significant;
  }

  /** A movie's genres, folded, without MovieLens's placeholder "(no genres listed)". */
  public static List<String> genres(Movie movie) {
    return movie.genres().stream()
        .map(SearchText::fold)
        .filter(genre -> !genre.equals("no genres listed"))
        .toList();
  }

  /** A title without its article, brackets and spaces: "matrix" for "Matrix, The (1999)". */
  static String key(String title) {
    int bracket = title.indexOf(" (");
    String name =
        TRAILING_ARTICLE
            .matcher(bracket > 0 ? title.substring(0, bracket) : title)
            .replaceFirst("");
    return LEADING_ARTICLE.matcher(fold(name)).replaceFirst("").replace(" ", "");
  }
}
