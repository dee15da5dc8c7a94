package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.max;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.UserTraits;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.write.Draft;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The traits of users and movies, and release years, from the tables users, movies and tags and the
 * attributes.
 */
record SideData(UserTraits users, Traits movies, Map<Long, Integer> years) {
  /**
   * The side data that a model under test may see, and all of it. The first has only the tags dated
   * before the split's cut, since later ones would leak the future. Under the random split it has a
   * tag if its user's rating of that movie is in trainingData.
   */
  record Versions(SideData beforeCut, SideData all) {}

  static Versions read(Draft draft, Split split, Placement placement) {
    UserTraits users =
        draft.rowCount("users") == 0
            ? UserTraits.of(Traits.NONE, placement)
            : UserTraits.read(
                AttributeTraits.beside(draft.read("users"), draft, KeyTable.USERS)
                    .select("userId", "gender", "age", "occupation", AttributeTraits.TRAITS)
                    .toJavaRDD()
                    .map(SideData::ofUser),
                placement);
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<Long, Integer> years = new HashMap<>();
    TraitsBuilder early = new TraitsBuilder();
    TraitsBuilder all = new TraitsBuilder();
    for (Row movie : movies(draft)) {
      if (!movie.isNullAt(2)) {
        years.put(movie.getLong(0), movie.getInt(2));
      }
      for (TraitsBuilder words : List.of(early, all)) {
        words.add(movie.getLong(0), "decade", decade(movie, 2));
        words.addAttributes(movie, 3);
        for (String genre : movie.isNullAt(1) ? new String[0] : movie.getString(1).split("\\|")) {
          words.add(movie.getLong(0), "genre", spellings.computeIfAbsent(genre, first -> first));
        }
      }
    }
    for (Row tag :
        draft.rowCount("tags") == 0 ? List.<Row>of() : tags(draft, split).collectAsList()) {
      for (TraitsBuilder words : tag.getBoolean(2) ? List.of(early, all) : List.of(all)) {
        words.addTag(tag.getLong(0), tag.getString(1));
      }
    }
    return new Versions(
        new SideData(users, early.traits(), years), new SideData(users, all.traits(), years));
  }

  private static UserTraits.Entry ofUser(Row user) {
    long id = user.getLong(0);
    TraitsBuilder words = new TraitsBuilder();
    words.add(id, "gender", user.getString(1));
    words.add(id, "age", decade(user, 2));
    words.add(id, "occupation", user.getString(3));
    words.addAttributes(user, 4);
    return new UserTraits.Entry(id, words.traits().of(id));
  }

  /** Each movie's distinct tags, and whether one was given before the cut. */
  private static Dataset<Row> tags(Draft draft, Split split) {
    Dataset<Row> tags = draft.read("tags");
    Column early;
    if (split == Split.RANDOM) {
      // This split has no moment of cutting, so a tag goes with its user's rating of the movie.
      Dataset<Row> rated = draft.read("trainingData").select("userId", "movieId", "rating");
      tags = tags.join(rated, new String[] {"userId", "movieId"}, "left");
      early = col("rating").isNotNull();
    } else {
      tags = SplitCuts.beside(tags, draft, split);
      early = col("timestamp").lt(col("sortKey")).eqNullSafe(true);
    }
    return tags.groupBy(col("movieId"), lower(col("tag"))).agg(max(early));
  }

  private static List<Row> movies(Draft draft) {
    return draft.rowCount("movies") == 0
        ? List.of()
        : AttributeTraits.beside(draft.read("movies"), draft, KeyTable.MOVIES)
            .select("movieId", "genres", "year", AttributeTraits.TRAITS)
            .collectAsList();
  }

  private static @Nullable String decade(Row row, int column) {
    return row.isNullAt(column) ? null : String.valueOf(row.getInt(column) / 10 * 10);
  }

  private static final class TraitsBuilder {
    private final Map<Long, Set<String>> byId = new HashMap<>();

    void add(long id, String kind, @Nullable String value) {
      Set<String> words = byId.computeIfAbsent(id, unused -> new TreeSet<>());
      if (value != null) {
        words.add(kind + ":" + value.replace('|', '/'));
      }
    }

    /** Adds the traits in a column of a row whose first column is an id that has been added. */
    void addAttributes(Row row, int column) {
      if (!row.isNullAt(column)) {
        Objects.requireNonNull(byId.get(row.getLong(0))).addAll(row.getList(column));
      }
    }

    /** Adds a tag, unless the movie is missing from the movies table. */
    void addTag(long movieId, String tag) {
      if (byId.containsKey(movieId)) {
        add(movieId, "tag", tag);
      }
    }

    Traits traits() {
      Map<Long, List<String>> lists = new HashMap<>();
      byId.forEach((id, words) -> lists.put(id, List.copyOf(words)));
      return new Traits(lists);
    }
  }

  TrainingSet with(
      RatingMatrix ratings,
      Eligibility eligibility,
      TrainOptions options,
      Draft draft,
      Progress progress) {
    return new TrainingSet(
        ratings,
        users,
        movies,
        years,
        eligibility,
        options.rawRatings(),
        draft.scratchFolder(),
        progress);
  }
}
