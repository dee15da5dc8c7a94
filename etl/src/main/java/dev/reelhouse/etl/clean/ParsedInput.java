package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.plan.LoadPlan;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;

/** The rows of a plan's files, read and cleaned once, and kept by the executors. */
public final class ParsedInput implements AutoCloseable {
  private final List<SourcePlan> plans = new ArrayList<>();
  private final List<JavaRDD<Block>> bySource = new ArrayList<>();
  private final List<String> fileNames = new ArrayList<>();
  private final List<Block.Summary> summaries = new ArrayList<>();

  /** Reads all files in one Spark job, and returns the warnings about lookup files. */
  public List<String> read(
      LoadPlan plan, Readers readers, ForgottenUsers forgotten, Progress progress)
      throws IOException {
    plans.addAll(plan.sources());
    List<String> warnings = new ArrayList<>();
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(readers.spark().get().sparkContext());
    for (SourcePlan source : plan.sources()) {
      Broadcast<Cleaning> cleaning =
          spark.broadcast(
              Cleaning.of(source, plan.textIds(), forgotten, fileNames.size(), readers));
      warnings.addAll(cleaning.value().warnings());
      source.files().forEach(file -> fileNames.add(file.file().name()));
      bySource.add(
          readers
              .<Block>all(
                  source.files(), files -> rows -> TaskBlocks.of(cleaning.value(), files, rows))
              .persist(StorageLevel.MEMORY_AND_DISK()));
    }
    LongAccumulator done = spark.sc().longAccumulator();
    double lines =
        plan.sources().stream()
            .flatMap(source -> source.files().stream())
            .mapToLong(file -> file.file().lines())
            .sum();
    progress.follow(() -> done.sum() / Math.max(1, lines));
    summaries.addAll(
        bySource.stream()
            .reduce(JavaRDD::union)
            .orElseThrow()
            .map(
                block -> {
                  done.add(block.summary().counts().read());
                  return block.summary();
                })
            .collect());
    summaries.sort(Comparator.comparingLong(Block.Summary::position));
    return warnings;
  }

  /** Returns the rows planned for {@code planned} as one batch, so ratings can become events. */
  public Batch batch(Table table, Set<Table> planned) {
    int[] sources =
        IntStream.range(0, bySource.size())
            .filter(i -> !Collections.disjoint(plans.get(i).tables(), planned))
            .toArray();
    return new Batch(
        table,
        Arrays.stream(sources).mapToObj(plans::get).toList(),
        Arrays.stream(sources)
            .mapToObj(bySource::get)
            .reduce(JavaRDD::union)
            .orElseThrow()
            .filter(block -> planned.contains(block.summary().table())),
        summaries.stream().filter(summary -> planned.contains(summary.table())).toList(),
        fileNames);
  }

  @Override
  public void close() {
    bySource.forEach(blocks -> blocks.unpersist(false));
  }
}
