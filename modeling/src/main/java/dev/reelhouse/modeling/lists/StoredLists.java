package dev.reelhouse.modeling.lists;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.read.ListInput;
import dev.reelhouse.modeling.scoring.ListOptions;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.SimilarMovies;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Workers;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Makes {@code user_recs} and {@code movie_recs} from the newest model, rule and histories. */
public final class StoredLists {
  /**
   * What the lists hold.
   *
   * @param emptyPlaces the places of {@code user_recs} for which no movie was left
   * @param exploredMovies the number of different movies in the places for exploration
   */
  public record Counts(long users, long emptyPlaces, long exploredPlaces, long exploredMovies) {}

  private StoredLists() {}

  /**
   * Stages and audits the lists and their settings.
   *
   * @param blocks the number of blocks of users on the executors; null to choose by the data
   */
  public static Counts stage(
      Draft draft, ListOptions options, @Nullable Integer blocks, Progress progress) {
    progress.step("Making the lists");
    Published published = new Published(draft.snapshot());
    MovieVectors model = published.listModel();
    long users;
    try (ListInput input = new ListInput(draft, blocks);
        Ratings histories =
            draft.rowCount("events") + draft.rowCount("users") == 0 && published.predictsRatings()
                ? input.read("ratings")
                : input.all(published.ratingOfEvent(), published.predictsRatings(), true)) {
      users = histories.userCount();
      Workers.runAll(
          List.of(
              () ->
                  stage(
                      draft,
                      "user_recs",
                      UserRecs.rows(histories, model, published.feedback(), options, progress)),
              () ->
                  stage(draft, "movie_recs", movieRecs(model, options.length(), input.placement())),
              () ->
                  draft.stage(
                      ListOptions.TABLE,
                      List.of(
                          RowFactory.create(
                              options.eligible(), options.length(), options.explore())))));
    }
    progress.step("Checking the lists");
    draft.audit();
    Row explored =
        options.explore() == 0
            ? RowFactory.create(0L, 0L)
            : draft
                .read("user_recs")
                .where("explored")
                .selectExpr("count(*)", "count(DISTINCT movieId)")
                .first();
    return new Counts(
        users,
        users * options.length() - draft.rowCount("user_recs"),
        explored.getLong(0),
        explored.getLong(1));
  }

  private static JavaRDD<Row> movieRecs(MovieVectors model, int length, Placement placement) {
    SimilarMovies similar = model.similar();
    return placement
        .inRanges(model.ids().toArray())
        .flatMap(
            ids ->
                UserRecs.inParts(Arrays.stream(ids).boxed().toList(), UserRecs.listsAtATime(length))
                    .stream()
                    .flatMap(
                        some ->
                            similarRows(
                                similar, some.stream().mapToLong(id -> id).toArray(), length)
                                .stream())
                    .iterator());
  }

  private static List<Row> similarRows(SimilarMovies similar, long[] ids, int length) {
    List<List<Suggestion>> lists = similar.to(ids, length);
    List<Row> rows = new ArrayList<>();
    for (int movie = 0; movie < ids.length; movie++) {
      int place = 0;
      for (Suggestion entry : lists.get(movie)) {
        rows.add(RowFactory.create(ids[movie], ++place, entry.movieId(), entry.score()));
      }
    }
    return rows;
  }

  private static void stage(Draft draft, String table, JavaRDD<Row> rows) {
    draft.stage(table, draft.spark().createDataFrame(rows, draft.schema().columns(table)));
  }
}
