package dev.reelhouse.cli.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.etl.Load;
import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.modeling.Train;
import dev.reelhouse.modeling.TrainOptions;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.BuildOptions;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Run;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;

/** The steps that write. Each is skipped when it has been done with the same inputs and options. */
public final class Pipeline {
  private final Draft draft;
  private final Supplier<Snapshot> published;
  private final Progress progress;
  private final boolean force;
  private final PrintWriter summary;

  private Pipeline(Draft draft, Session session, boolean force, PrintWriter summary) {
    this.draft = draft;
    this.published = () -> session.warehouse().snapshot();
    this.progress = session.progress();
    this.force = force;
    this.summary = summary;
  }

  /** Runs the steps as one writer, publishes them, and then prints their summaries. */
  public static void run(Session session, Run writer, ForceFlag flag, Consumer<Pipeline> steps) {
    StringWriter text = new StringWriter();
    PrintWriter summary = new PrintWriter(text);
    try {
      writer.write(
          session.arguments().get(0),
          session.options(),
          draft -> {
            steps.accept(new Pipeline(draft, session, flag.force, summary));
            return draft.runId();
          });
    } finally {
      session.out().print(text);
    }
  }

  /** The input is known by its content, so a copy in another place is the same input. */
  public void load(LoadOptions options) {
    progress.step("Looking at the input");
    String content = Load.fingerprint(options, draft.spark().sparkContext().hadoopConfiguration());
    step("load", options.fingerprint() + content, () -> Load.run(draft, options, progress))
        .ifPresent(
            done -> {
              LoadPrinter.print(done, summary);
              if (draft.version("site_ratings").isPresent()) {
                summary.println("The ratings and tags that came by `stream` are kept.");
              }
            });
  }

  /** As {@link #load}, of the files that {@code run} generates when it has no input. */
  public void loadSample(LoadOptions options) {
    draft.markSynthetic();
    load(options);
  }

  public void build(BuildOptions options) {
    String inputs = options + draft.schema().fingerprint() + draft.steps().versionsOf("base");
    step("build", inputs, () -> Build.run(draft, options, progress))
        .ifPresent(done -> BuildPrinter.print(done, summary));
  }

  public void train(TrainOptions options) {
    String inputs = options + draft.steps().versionsOf("base", "split");
    step(
            "train",
            inputs,
            () ->
                force
                    ? Train.run(draft, options, progress)
                    : Train.run(draft, options, progress, published.get()))
        .ifPresent(done -> new TrainPrinter(done, summary).print());
  }

  public void blankLine() {
    summary.println();
  }

  private <T> Optional<T> step(String name, String inputs, Supplier<T> work) {
    String digest = DigestUtils.sha256Hex((Launch.programDigest() + inputs).getBytes(UTF_8));
    Optional<String> doneIn = force ? Optional.empty() : draft.steps().doneIn(name, digest);
    if (doneIn.isPresent()) {
      summary.printf(
          "Skipped %s: its inputs and options have not changed since run %s. --force repeats it.%n",
          name, doneIn.get());
      return Optional.empty();
    }
    return Optional.of(draft.steps().record(name, digest, work));
  }
}
