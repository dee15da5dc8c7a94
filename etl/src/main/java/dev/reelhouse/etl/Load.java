package dev.reelhouse.etl;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.detect.Advice;
import dev.reelhouse.etl.detect.Detector;
import dev.reelhouse.etl.detect.Input;
import dev.reelhouse.etl.file.Fingerprint;
import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.file.TableFormat;
import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.LoadPlan;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.write.KeptPlans;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import dev.reelhouse.warehouse.write.Draft;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** Loads files, tables and queries into the base tables: detect, read, clean, write. */
public final class Load {
  private final StoredTables tables;
  private final LoadOptions options;
  private final Progress progress;
  private final Scratch scratch;
  private final Readers readers;
  private final List<KeptPlan> keptPlans;
  private final ForgottenUsers forgotten;

  private Load(StoredTables tables, Path scratch, LoadOptions options, Progress progress) {
    Configuration hadoop = tables.spark().sparkContext().hadoopConfiguration();
    this.tables = tables;
    this.options = options;
    this.progress = progress;
    this.scratch = new Scratch(scratch, hadoop);
    this.readers = new Readers(tables::spark, hadoop);
    this.keptPlans = KeptPlans.read(tables);
    this.forgotten = ForgottenUsers.of(tables.published());
  }

  /**
   * Stages and audits the tables. Afterwards all base tables exist, and each row that was read is
   * in its table or in {@code rejected_rows}.
   *
   * @throws RefusedException if the input cannot be understood, has too many bad rows or would
   *     shrink a table; no table changes then
   */
  public static LoadSummary run(Draft draft, LoadOptions options, Progress progress) {
    Load load = new Load(StoredTables.of(draft), draft.scratchFolder(), options, progress);
    return load.check(
        plan -> {},
        checked -> {
          progress.step("Writing the base tables");
          checked.stage(draft);
          KeptPlans.stage(draft, load.keptPlans, checked.plan());
          SiteEvents.restore(draft);
          progress.step("Checking the base tables");
          return checked.summary(draft.audit());
        });
  }

  /**
   * Reads and checks the input as a load does, with the same refusals, but writes no table. It
   * takes no lock, and skips the checks in the tables' SQL files, which need written tables.
   *
   * @param scratch a folder that executors can reach, which the caller removes
   * @param shown receives each source's preview as soon as the plan is made
   */
  public static LoadSummary dryRun(
      SparkSession spark,
      Snapshot published,
      Path scratch,
      LoadOptions options,
      Progress progress,
      Consumer<DryRun> shown) {
    Load load = new Load(StoredTables.of(spark, published), scratch, options, progress);
    return load.check(
        plan -> {
          for (SourcePlan source : plan.sources()) {
            shown.accept(DryRun.of(source, plan, load.forgotten, load.readers));
          }
        },
        checked -> {
          checked.warnOfRejectedRows();
          return checked.summary(List.of());
        });
  }

  /**
   * Refuses an input that does not exist. Needs no Spark, so a command can ask before starting it.
   */
  public static void requireInput(LoadOptions options, Configuration hadoop) throws IOException {
    if (options.query() == null) {
      Folders.locate(options.input(), hadoop);
    }
  }

  /** Whether an input has a table that only the libraries of Delta Lake and Iceberg read. */
  public static boolean needsLakehouse(String input, Configuration hadoop) throws IOException {
    try {
      return Folders.list(Folders.locate(input, hadoop), hadoop).tables().stream()
          .anyMatch(table -> table.format() != TableFormat.HUDI);
    } catch (RefusedException refusedByTheLoadItself) {
      return false;
    }
  }

  /**
   * Returns a text that changes whenever the name or content of an input file does. A Hive table or
   * a database query counts as changed every time.
   */
  public static String fingerprint(LoadOptions options, Configuration hadoop) {
    return options.query() != null
        ? UUID.randomUUID().toString()
        : Uncheck.get(() -> Fingerprint.of(Folders.locate(options.input(), hadoop), hadoop));
  }

  private LoadSummary check(IOConsumer<LoadPlan> planned, Function<CheckedLoad, LoadSummary> then) {
    try (Detector detector =
            new Detector(input(), scratch, readers, options.newPlan() ? List.of() : keptPlans);
        CheckedLoad checked = new CheckedLoad(tables, options)) {
      try {
        LoadPlan plan = checked.adopt(detector.plan(options.readOptions(), progress));
        planned.accept(plan);
        progress.step("Parsing and checking rows");
        checked.read(readers, forgotten, progress);
      } catch (Undecided undecided) {
        progress.step("Trying options");
        throw new Advice(detector, readers, checked.ratingRules())
            .refusal(undecided, options.readOptions());
      }
      return then.apply(checked);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (Exception e) {
      // Spark wraps what a task throws.
      RefusedException refusal = ExceptionUtils.throwableOfType(e, RefusedException.class);
      throw ExceptionUtils.asRuntimeException(refusal == null ? e : refusal);
    }
  }

  private Input input() throws IOException {
    QueryInput query = options.query();
    if (query == null) {
      return new Input(Folders.locate(options.input(), scratch.hadoop()), scratch, progress);
    }
    progress.step("Copying the rows of " + query.name());
    List<InputFile> parts =
        scratch.files(
            query.copy(tables.spark(), scratch.newPath()), own -> query.name().replace('/', ' '));
    // Drop the database's name, which is no hint of what the table holds.
    return new Input(
        query.name().replaceFirst(".*\\.", "").replaceAll("[`\"]", ""), parts, scratch);
  }
}
