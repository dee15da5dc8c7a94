package dev.reelhouse.cli.command.query.input;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One person's ratings, read from a CSV file with movieIds or from an IMDb or Letterboxd export.
 *
 * <p>A movie of an export is matched by its IMDb id in {@code links}, or else by title and year
 * with {@link TitleIndex}.
 */
public final class OwnRatings {
  /** A site's export format: its column names in lower case, and its lowest and highest rating. */
  private enum Export {
    IMDB("title", "your rating", "date rated", 1, 10),
    LETTERBOXD("name", "rating", "date", 0.5, 5);

    private final String title;
    private final String rating;
    private final String date;
    private final double lowest;
    private final double highest;

    Export(String title, String rating, String date, double lowest, double highest) {
      this.title = title;
      this.rating = rating;
      this.date = date;
      this.lowest = lowest;
      this.highest = highest;
    }

    static Optional<Export> of(List<String> header) {
      return Arrays.stream(values())
          .filter(site -> !header.contains("movieid") && header.contains(site.rating))
          .filter(site -> header.contains(site.title) || header.contains(IMDB_ID))
          .findFirst();
    }
  }

  private static final String IMDB_ID = "const";

  private final Snapshot snapshot;
  private final OwnIds ids;
  private final RatingScale scale;
  private final List<History.Rating> ratings = new ArrayList<>();
  private final List<String> unmatched = new ArrayList<>();
  private final Map<Long, Long> byImdbId = new HashMap<>();
  private @Nullable TitleIndex titles;
  private boolean isExport;

  /** Reads the file. An export's ratings are mapped linearly onto the model's scale. */
  public OwnRatings(Path file, Snapshot snapshot, OwnIds ids, RatingScale scale) {
    this.snapshot = snapshot;
    this.ids = ids;
    this.scale = scale;
    new CsvFile(file, List.of("movieId", "rating"), header -> Export.of(header).isPresent())
        .forEach(
            line ->
                Export.of(line.header()).ifPresentOrElse(site -> add(site, line), () -> add(line)));
  }

  public History history() {
    return History.of(0, ratings);
  }

  /** Returns notes for the user: how many ratings were matched, and each movie that was not. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (isExport || !unmatched.isEmpty()) {
      notes.add(
          "Matched "
              + ratings.size()
              + " of "
              + Wording.count((long) ratings.size() + unmatched.size(), "rating")
              + ".");
    }
    unmatched.forEach(movie -> notes.add("Not matched: " + movie));
    return notes;
  }

  private void add(CsvFile.Line line) {
    long movieId = line.id(KeyTable.MOVIES, ids);
    double rating = line.within("rating", scale.min(), scale.max());
    if (movieId == CsvFile.UNKNOWN) {
      unmatched.add(line.text("movieId") + ", on line " + line.number());
    } else {
      ratings.add(new History.Rating(movieId, rating, line.time("timestamp")));
    }
  }

  /** Adds a row of an export. Skips one with no rating, as a diary also lists unrated movies. */
  private void add(Export site, CsvFile.Line line) {
    isExport = true;
    if (!line.has(site.rating)) {
      return;
    }
    double share =
        (line.within(site.rating, site.lowest, site.highest) - site.lowest)
            / (site.highest - site.lowest);
    Integer year = line.text("year").matches("\\d{4}") ? Integer.valueOf(line.text("year")) : null;
    TitleIndex index = index();
    String imdbId = line.text(IMDB_ID);
    Optional<Long> movieId =
        Optional.ofNullable(
                byImdbId.get(
                    imdbId.matches("tt\\d{1,18}") ? Long.parseLong(imdbId.substring(2)) : -1L))
            .or(() -> ids.number(KeyTable.MOVIES, imdbId).stream().boxed().findFirst())
            .or(() -> index.find(line.text(site.title), year))
            .or(() -> index.find(line.text("original title"), year));
    if (movieId.isPresent()) {
      ratings.add(
          new History.Rating(
              movieId.get(),
              scale.min() + share * (scale.max() - scale.min()),
              line.time(site.date)));
    } else {
      String name = line.has(site.title) ? line.text(site.title) : imdbId;
      unmatched.add(name + (year == null ? "" : " (" + year + ")") + ", on line " + line.number());
    }
  }

  private TitleIndex index() {
    if (titles == null) {
      TitleIndex index = new TitleIndex();
      snapshot.scan(
          "movies",
          row ->
              index.add(
                  row.getLong("movieId", 0),
                  row.getString("title", 0),
                  row.getFieldRepetitionCount("year") == 0 ? null : row.getInteger("year", 0)));
      snapshot.scan(
          "links",
          row -> {
            if (row.getFieldRepetitionCount("imdbId") > 0) {
              byImdbId.merge(
                  Long.valueOf(row.getString("imdbId", 0)), row.getLong("movieId", 0), Math::min);
            }
          });
      titles = index;
    }
    return titles;
  }
}
