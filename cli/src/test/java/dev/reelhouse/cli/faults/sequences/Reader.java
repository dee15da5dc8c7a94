package dev.reelhouse.cli.faults.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;

/** Queries {@code ratings} through the metastore, again and again, beside the writers. */
final class Reader implements AutoCloseable {
  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final List<List<Rating>> published = new ArrayList<>();
  private final ScheduledFuture<?> queries;
  private volatile int oldestAllowed;
  private int checked;

  private record Answer(int oldestAllowed, List<Rating> rows) {}

  Reader(SparkSession spark, String database, List<Rating> first) {
    published.add(first);
    queries =
        thread.scheduleWithFixedDelay(() -> ask(spark, database), 0, 1500, TimeUnit.MILLISECONDS);
  }

  static Dataset<Row> table(SparkSession spark, String database, String table) {
    spark
        .sessionState()
        .catalog()
        .refreshTable(new TableIdentifier(table, scala.Option.apply(database)));
    return spark.table(database + "." + table);
  }

  static List<Rating> rows(Dataset<Row> table) {
    return Rating.sorted(table.collectAsList().stream().map(Rating::of));
  }

  void published(List<Rating> rows) {
    published.add(rows);
  }

  /** No query that begins from now on may see an older version. */
  void switched() {
    oldestAllowed = published.size() - 1;
  }

  /** Each answer so far was a whole version that had been published. Call between writers. */
  void check() throws ExecutionException, InterruptedException {
    if (queries.isDone()) {
      queries.get();
    }
    for (Answer answer = answers.poll(); answer != null; answer = answers.poll(), checked++) {
      assertThat(published.subList(answer.oldestAllowed(), published.size()))
          .contains(answer.rows());
    }
  }

  /** Lets the query under way end, which is not to be one that lasts for days. */
  synchronized void betweenQueries(Runnable action) {
    action.run();
  }

  int checked() {
    return checked;
  }

  @Override
  public void close() {
    betweenQueries(thread::shutdown);
  }

  private synchronized void ask(SparkSession spark, String database) {
    answers.add(new Answer(oldestAllowed, rows(table(spark, database, "ratings"))));
  }
}
