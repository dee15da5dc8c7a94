package dev.reelhouse.etl.check;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.RefusedException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Detects a catalogue whose ids differ from the ratings' ids, so that its titles would go to the
 * wrong movies. Its IMDb or TMDB ids are mapped through {@code links} if possible.
 */
public final class CatalogueCheck {
  /**
   * The fewest rated movies that the catalogue must lack to be refused, if the ratings come in the
   * same load. The next constant applies to stored ratings.
   */
  private static final int FEWEST_MISSING = 2;

  private static final int FEWEST_MISSING_OF_STORED = 5;

  private final StoredTables tables;
  private final Batch movies;
  private final List<Batch> batches;
  private final Set<Table> staying;
  private final List<Movie> catalogue;

  /** A row of the catalogue. {@code ids} holds its movie, IMDb and TMDB id, as in links. */
  private record Movie(long position, String title, List<@Nullable Long> ids)
      implements Serializable {
    long id() {
      return requireNonNull(ids.get(0));
    }
  }

  /** New movie ids by row position, and a phrase that says how they were matched. */
  private record Translation(String by, Map<Long, Long> movieIds) {}

  /**
   * Collects the rows of {@code movies}, which is one of {@code batches}, on the driver.
   *
   * @param staying the non-empty tables whose stored rows are kept
   */
  public CatalogueCheck(
      StoredTables tables, Batch movies, List<Batch> batches, Set<Table> staying) {
    this.tables = tables;
    this.movies = movies;
    this.batches = batches;
    this.staying = staying;
    int imdb = Table.MOVIES.parsedFields().indexOf(Field.IMDB_ID);
    this.catalogue =
        movies
            .rows()
            .map(
                row ->
                    new Movie(
                        row.position(),
                        (String) requireNonNull(row.values()[1]),
                        ids(row.values()[0], row.values()[imdb], row.values()[imdb + 1])))
            .collect();
  }

  /**
   * Maps the catalogue's ids through links if needed, and then returns a warning. Otherwise refuses
   * a catalogue that contradicts the stored titles or does not match the ratings.
   */
  public Optional<String> settle() {
    Map<Long, Long> uses = uses(false);
    Optional<Translation> translation = translation(uses);
    if (translation.isPresent()) {
      movies.renumber(translation.get().movieIds());
      return Optional.of(
          "The ids of "
              + movies.name()
              + " are not those of the ratings. They were mapped through links, by "
              + translation.get().by()
              + ".");
    }
    Set<Long> listed =
        catalogue.stream().map(Movie::id).collect(Collectors.toCollection(HashSet::new));
    if (tables.rowCount(Table.MOVIES) > 0
        && staying.stream().anyMatch(table -> table == Table.MOVIES || table.isFeedback())) {
      StoredTitles stored = new StoredTitles(tables);
      contradiction(stored)
          .ifPresent(
              evidence -> {
                throw foreignIds("stored movies: " + evidence);
              });
      listed.addAll(staying.contains(Table.MOVIES) ? stored.ids() : Set.of());
    }
    if (!catalogue.isEmpty() && listed(uses, listed) * 2 < total(uses)) {
      requireMatch(uses(true), listed);
    }
    return Optional.empty();
  }

  /**
   * Whether the catalogue gives other titles to the stored ids, and links does not explain that.
   */
  boolean isOfOtherMovies() {
    return contradiction(new StoredTitles(tables)).isPresent()
        && translation(uses(false)).isEmpty();
  }

  private Optional<String> contradiction(StoredTitles stored) {
    return stored.contradiction(
        catalogue.stream()
            .collect(Collectors.toMap(Movie::id, Movie::title, (earlier, later) -> later)));
  }

  /** Finds a mapping that changes most ids and matches the ratings at least as well. */
  private Optional<Translation> translation(Map<Long, Long> uses) {
    long own = listed(uses, catalogue.stream().map(Movie::id).toList());
    return translations().stream()
        .filter(
            one ->
                2
                        * catalogue.stream()
                            .filter(
                                movie ->
                                    one.movieIds().getOrDefault(movie.position(), movie.id())
                                        != movie.id())
                            .count()
                    > one.movieIds().size())
        .filter(one -> listed(uses, one.movieIds().values()) >= own)
        .findFirst();
  }

  /**
   * Returns the candidate mappings: by the catalogue's IMDb or TMDB column if links has any of its
   * values, or else by reading its own ids as IMDb or TMDB ids, if more of them match that way.
   */
  private List<Translation> translations() {
    List<List<@Nullable Long>> links = new ArrayList<>();
    if (staying.contains(Table.LINKS)) {
      tables
          .read(Table.LINKS)
          .collectAsList()
          .forEach(row -> links.add(ids(row.get(0), row.get(1), row.get(2))));
    }
    batchesOf(table -> table == Table.LINKS)
        .forEach(batch -> links.addAll(batch.rows().map(row -> ids(row.values())).collect()));
    int inLinks = matchLinks(links, 0, 0).size();
    List<Translation> byOwnId = new ArrayList<>();
    for (int site = 1; site < Table.LINKS.fields().size(); site++) {
      String column = Table.LINKS.fields().get(site).column();
      Map<Long, Long> byColumn = matchLinks(links, site, site);
      if (!byColumn.isEmpty()) {
        return List.of(new Translation("their " + column, byColumn));
      }
      byOwnId.add(new Translation("taking their id for the " + column, matchLinks(links, site, 0)));
    }
    return byOwnId.stream()
        .filter(one -> one.movieIds().size() > inLinks)
        .sorted(Comparator.comparing(one -> -one.movieIds().size()))
        .toList();
  }

  /**
   * Returns the movie id for each row position, by matching the row's id at index {@code ownId}
   * with column {@code site} of links. If several movies match, the lowest id wins.
   */
  private Map<Long, Long> matchLinks(List<List<@Nullable Long>> links, int site, int ownId) {
    Map<Long, Long> movieIds = new HashMap<>();
    links.stream()
        .filter(link -> link.get(site) != null)
        .forEach(link -> movieIds.merge(link.get(site), link.get(0), Math::min));
    return catalogue.stream()
        .filter(movie -> movieIds.containsKey(movie.ids().get(ownId)))
        .collect(Collectors.toMap(Movie::position, movie -> movieIds.get(movie.ids().get(ownId))));
  }

  /** Counts each movie's ratings and events. Unless {@code exact}, new ones are only sampled. */
  private Map<Long, Long> uses(boolean exact) {
    Map<Long, Long> uses = new HashMap<>();
    for (Batch batch : batchesOf(Table::isFeedback)) {
      (exact ? batch.rows().map(ParsedRow::movieId).countByValue() : batch.total().sampledMovies())
          .forEach((movie, rows) -> uses.merge(movie, rows, Long::sum));
    }
    for (Table table : staying) {
      if (table.isFeedback() && batchesOf(Table::isFeedback).isEmpty()) {
        tables
            .read(table)
            .groupBy(Field.MOVIE_ID.column())
            .count()
            .collectAsList()
            .forEach(row -> uses.merge(row.getLong(0), row.getLong(1), Long::sum));
      }
    }
    return uses;
  }

  /**
   * Refuses the catalogue if most ratings match none of its movies and most of its movies match no
   * rating. Either alone is normal, for a partial or a very large catalogue.
   *
   * @param listed its ids, with the stored ones if it is appended: new movies have no ratings yet
   */
  private void requireMatch(Map<Long, Long> uses, Set<Long> listed) {
    long matched = listed.stream().filter(uses::containsKey).count();
    long unmatched = total(uses) - listed(uses, listed);
    int fewest = batchesOf(Table::isFeedback).isEmpty() ? FEWEST_MISSING_OF_STORED : FEWEST_MISSING;
    if (unmatched * 2 > total(uses)
        && matched * 2 < listed.size()
        && uses.size() - matched >= fewest) {
      throw foreignIds(
          String.format(
              Locale.ROOT,
              "ratings: %.0f%% of the ratings and events (%,d of %,d) match none of its movies, and %,d of its %,d movies match none of them",
              100.0 * unmatched / total(uses),
              unmatched,
              total(uses),
              listed.size() - matched,
              listed.size()));
    }
  }

  private RefusedException foreignIds(String evidence) {
    return Refusals.file(
        movies.name(),
        "its ids seem not to be those of the " + evidence,
        "Load it in one folder with its own ratings or with a links file that has its ids, or give --trust-catalogue");
  }

  private List<Batch> batchesOf(Predicate<Table> table) {
    return batches.stream().filter(batch -> table.test(batch.table())).toList();
  }

  private static List<@Nullable Long> ids(@Nullable Object... values) {
    return Arrays.stream(values)
        .map(id -> id == null ? null : Long.valueOf(id.toString()))
        .toList();
  }

  /** Counts the ratings and events of these movies. */
  private static long listed(Map<Long, Long> uses, Collection<Long> ids) {
    return ids.stream().distinct().mapToLong(id -> uses.getOrDefault(id, 0L)).sum();
  }

  private static long total(Map<Long, Long> uses) {
    return uses.values().stream().mapToLong(Long::longValue).sum();
  }
}
