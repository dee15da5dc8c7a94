package dev.reelhouse.etl.check;

import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/**
 * Finds the stored tables that have no file in a load, and whose ids do not match its ratings and
 * events. {@code users} is compared by user id, and the other tables by movie id.
 *
 * @param stored the tables that have rows from earlier loads
 * @param replaced the tables that the load has files for
 */
public record KeptTableCheck(
    StoredTables tables, List<Batch> batches, Set<Table> stored, Set<Table> replaced) {
  /**
   * How well a table's ids match some ratings and events.
   *
   * @param rows the share of those ratings and events whose id the table has
   * @param ids the share of the table's ids that they have
   */
  private record Overlap(double rows, double ids) {}

  /**
   * Returns each table that does not match, with the reason.
   *
   * @param isDataSet whether the input is a folder or an archive, and not one table's file
   */
  public Map<Table, String> misfits(boolean isDataSet) {
    List<Table> feedback = stored.stream().filter(Table::isFeedback).toList();
    List<Table> outgoing = feedback.stream().filter(replaced::contains).toList();
    List<Table> kept = stored.stream().filter(table -> !replaced.contains(table)).toList();
    // A first file of events beside stored ratings, or the reverse, is not compared.
    boolean onlyAdds = !isDataSet && outgoing.isEmpty() && !feedback.isEmpty();
    Map<Table, String> misfits = new EnumMap<>(Table.class);
    if (kept.isEmpty() || onlyAdds) {
      return misfits;
    }
    Optional<String> otherMovies = otherMovies(kept);
    for (Table table : kept) {
      otherMovies
          .or(() -> misfit(table, outgoing.isEmpty() ? feedback : outgoing))
          .ifPresent(reason -> misfits.put(table, "it has no file and " + reason));
    }
    return misfits;
  }

  /**
   * Returns a reason if the new catalogue's titles contradict the stored ones. Only titles can
   * distinguish two data sets that both number their movies from 1.
   */
  private Optional<String> otherMovies(List<Table> kept) {
    Batch movies =
        batches.stream().filter(batch -> batch.table() == Table.MOVIES).findAny().orElse(null);
    boolean differ =
        movies != null
            && stored.contains(Table.MOVIES)
            && new CatalogueCheck(tables, movies, batches, Set.copyOf(kept)).isOfOtherMovies();
    return differ
        ? Optional.of("the new catalogue has other titles for the ids")
        : Optional.empty();
  }

  /**
   * Returns why the table does not match the new ratings and events, if so. It matches if it has
   * the ids of half of them, or covers at least half the share that it did before (tags never cover
   * all movies). With nothing stored to compare, it also matches if half of its own ids occur.
   */
  private Optional<String> misfit(Table table, List<Table> before) {
    Field id = table == Table.USERS ? Field.USER_ID : Field.MOVIE_ID;
    Overlap now = overlap(table, id, loadedIds(id));
    boolean fits =
        now.rows() >= 0.5
            || (before.isEmpty()
                ? now.ids() >= 0.5
                : now.rows() >= overlap(table, id, storedIds(before, id)).rows() / 2);
    return fits
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "has the %s of only %.0f%% of the new ratings and events",
                id.column(),
                100 * now.rows()));
  }

  private Overlap overlap(Table table, Field id, Dataset<Row> feedback) {
    Dataset<Row> own = storedIds(List.of(table), id).distinct().withColumn("listed", lit(1));
    Row counts =
        feedback
            .groupBy(id.column())
            .count()
            .join(own, new String[] {id.column()}, "full")
            .selectExpr(
                "coalesce(try_divide(sum(`count` * listed), sum(`count`)), 0D)",
                "count(`count` * listed) / count(listed)")
            .first();
    return new Overlap(counts.getDouble(0), counts.getDouble(1));
  }

  private Dataset<Row> loadedIds(Field id) {
    JavaRDD<Long> ids =
        batches.stream()
            .filter(batch -> batch.table().isFeedback())
            .map(
                batch ->
                    batch.rows().map(row -> id == Field.USER_ID ? row.firstKey() : row.movieId()))
            .reduce(JavaRDD::union)
            .orElseThrow();
    return tables.spark().createDataset(ids.rdd(), Encoders.LONG()).toDF(id.column());
  }

  private Dataset<Row> storedIds(Collection<Table> names, Field id) {
    return names.stream()
        .map(table -> tables.read(table).select(id.column()))
        .reduce(Dataset::union)
        .orElseThrow();
  }
}
