package dev.reelhouse.cli.command.query.input;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Finds a movie by its title and year as another site writes them. */
final class TitleIndex {
  private static final String ARTICLE =
      "(?:the|a|an|le|la|les|l'|el|los|las|il|der|die|das|det|den)";
  private static final Pattern ARTICLE_FIRST = Pattern.compile("^" + ARTICLE + "(?: |(?<='))");
  private static final Pattern ARTICLE_LAST = Pattern.compile(", " + ARTICLE + "(?=$|:)");
  private static final Pattern YEAR = Pattern.compile("\\(\\d{4}[-–\\d ]*\\)");
  private static final Pattern OTHER_TITLE = Pattern.compile("\\((?:a\\.k\\.a\\. )?([^()]+)\\)");
  private static final Pattern SUBTITLE = Pattern.compile(": | - | – ");

  private record Movie(long id, @Nullable Integer year) {}

  private final Map<String, Set<Movie>> whole = new HashMap<>();
  private final Map<String, Set<Movie>> parts = new HashMap<>();

  /**
   * Indexes a movie under each of its titles. "Amelie (Fabuleux destin d'Amélie Poulain, Le)
   * (2001)" has two.
   */
  void add(long movieId, String title, @Nullable Integer year) {
    Movie movie = new Movie(movieId, year);
    String all = YEAR.matcher(title).replaceAll("").strip();
    String main = OTHER_TITLE.matcher(all).replaceAll("").strip();
    Stream.concat(
            Stream.of(all, main), OTHER_TITLE.matcher(all).results().map(other -> other.group(1)))
        .forEach(one -> whole.computeIfAbsent(plain(one), first -> new HashSet<>()).add(movie));
    SUBTITLE
        .splitAsStream(main)
        .forEach(one -> parts.computeIfAbsent(plain(one), first -> new HashSet<>()).add(movie));
  }

  /**
   * Returns the movie, or empty unless exactly one matches. If the whole title matches, the year
   * may be off by one, since sites disagree on release years. A match on a part of the title, such
   * as its subtitle, needs the exact year.
   */
  Optional<Long> find(String title, @Nullable Integer year) {
    String plain = plain(title);
    List<Stream<Movie>> attempts =
        List.of(
            among(whole, plain).filter(movie -> year == null || year.equals(movie.year())),
            among(whole, plain)
                .filter(
                    movie ->
                        movie.year() == null
                            || (year != null && Math.abs(movie.year() - year) <= 1)),
            among(parts, plain).filter(movie -> year != null && year.equals(movie.year())));
    return attempts.stream()
        .map(Stream::toList)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0).id());
  }

  private static Stream<Movie> among(Map<String, Set<Movie>> titles, String plain) {
    return plain.isEmpty() ? Stream.empty() : titles.getOrDefault(plain, Set.of()).stream();
  }

  /** Normalises a title to its letters and digits, without accents, case or article. */
  private static String plain(String title) {
    String text =
        StringUtils.stripAccents(title)
            .toLowerCase(Locale.ROOT)
            .replace('’', '\'')
            .replace("&", "and")
            .strip();
    return ARTICLE_FIRST
        .matcher(ARTICLE_LAST.matcher(text).replaceFirst(""))
        .replaceFirst("")
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
