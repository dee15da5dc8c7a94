package dev.reelhouse.cli.faults.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random loads, appends, builds, rollbacks and batches, struck at random steps, against {@link
 * ExpectedTables}. Spark, the metastore and the file system are real. The faults are made in the
 * writer's client of those; {@code FaultDrill} kills real processes.
 *
 * <p>{@code -Dreelhouse.faults} sets their number, and {@code -Dreelhouse.seed} the first seed.
 */
abstract class FaultSequences {
  private static final int FAULTS = Integer.getInteger("reelhouse.faults", 6);
  private static final int FAULTS_IN_A_SEQUENCE = Math.min(100, FAULTS);

  abstract Store store(Path folder) throws IOException;

  @Test
  void theTablesAreAlwaysThoseOfTheModel(@TempDir Path folder) throws Exception {
    Store store = store(folder);
    List<SparkSession> sessions = Stream.generate(FaultSequences::newSession).limit(4).toList();
    FaultPlanner planner = new FaultPlanner();
    long seed = Long.getLong("reelhouse.seed", 1);
    int answers = 0;
    while (planner.faults() < FAULTS) {
      answers += new Sequence(store, sessions, planner, seed++, folder).run(FAULTS_IN_A_SEQUENCE);
      System.out.printf(
          "%s: %s, %d queries beside them%n", store.folder().toUri().getScheme(), planner, answers);
    }
    assertThat(answers).isPositive();
  }

  /** For a few rows, compiling a query costs more than it saves. */
  static SparkSession newSession() {
    SparkSession spark = SharedSpark.session().newSession();
    spark.conf().set("spark.sql.codegen.wholeStage", false);
    spark.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    spark.conf().set("spark.sql.adaptive.enabled", false);
    spark.conf().set("spark.sql.shuffle.partitions", 1);
    spark.conf().set("spark.sql.files.minPartitionNum", 1);
    spark.conf().set("spark.sql.leafNodeDefaultParallelism", 1);
    spark.conf().set("spark.sql.ui.explainMode", "simple");
    spark.conf().set("mapreduce.fileoutputcommitter.algorithm.version", 2);
    spark.conf().set("mapreduce.fileoutputcommitter.marksuccessfuljobs", false);
    return spark;
  }
}
