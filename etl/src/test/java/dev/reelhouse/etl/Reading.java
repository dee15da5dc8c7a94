package dev.reelhouse.etl;

import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.clean.Sample;
import dev.reelhouse.etl.detect.Advice;
import dev.reelhouse.etl.detect.Detector;
import dev.reelhouse.etl.detect.Input;
import dev.reelhouse.etl.detect.RatingRules;
import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.LoadPlan;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.read.LineScanner;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.read.SpanRows;
import dev.reelhouse.etl.read.SpanRows.Part;
import dev.reelhouse.testing.SharedSpark;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;

/**
 * The result of detecting and parsing an input, with no warehouse.
 *
 * @param rows the values of each good row, joined by ";"
 * @param bad the line and reason of each bad row
 */
public record Reading(LoadPlan plan, List<String> rows, List<String> bad) {
  public static final Configuration HADOOP = new Configuration();
  private static final Readers READERS = new Readers(SharedSpark::session, HADOOP);

  public static Reading of(Path input, String... options) throws IOException {
    return inSpansOf(1 << 20, input, options);
  }

  /** Reads the input with text files split at lines into spans of about this many bytes. */
  public static Reading inSpansOf(long bytes, Path input, String... pairs) throws IOException {
    ReadOptions options = Options.of(input, pairs).readOptions();
    Path folder = Files.createTempDirectory(Path.of("target"), "scratch");
    Scratch scratch = new Scratch(new org.apache.hadoop.fs.Path(folder.toUri()), HADOOP);
    try (Detector detector =
        new Detector(
            new Input(Folders.locate(input.toString(), HADOOP), scratch, Progress.SILENT),
            scratch,
            READERS,
            List.of())) {
      try {
        Reading reading =
            new Reading(
                detector.plan(options, Progress.SILENT), new ArrayList<>(), new ArrayList<>());
        for (SourcePlan source : reading.plan.sources()) {
          reading.add(source, bytes);
        }
        return reading;
      } catch (Undecided undecided) {
        throw new Advice(detector, READERS, new RatingRules(Optional.empty(), false))
            .refusal(undecided, options);
      }
    } catch (Exception e) {
      RefusedException refusal = ExceptionUtils.throwableOfType(e, RefusedException.class);
      throw ExceptionUtils.asRuntimeException(refusal == null ? e : refusal);
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  /** Returns each source with its table, as in "ratings=u.data". */
  public List<String> tables() {
    return plan.sources().stream().map(source -> source.table() + "=" + source.name()).toList();
  }

  public String detected() {
    return plan.sources().get(0).describe(plan.textIds()).get(0);
  }

  private void add(SourcePlan source, long bytes) throws IOException {
    List<Readers.Sampled> all = new ArrayList<>();
    for (int i = 0; i < source.files().size(); i++) {
      StoredFile file = source.files().get(i).file();
      int index = i;
      if (file.format().isColumnar()) {
        READERS
            .first(file, Integer.MAX_VALUE)
            .forEach(row -> all.add(new Readers.Sampled(index, row)));
        continue;
      }
      try (SpanRows spans =
          new SpanRows(
              source.files(),
              spans(file, bytes).stream().map(span -> new Part(index, span)).iterator(),
              HADOOP)) {
        for (RawRow row = spans.next(); row != null; row = spans.next()) {
          all.add(new Readers.Sampled(i, row));
        }
      }
    }
    Sample sample = Sample.of(source, plan.textIds(), ForgottenUsers.NONE, all, READERS);
    sample.rows().map(Reading::join).forEach(rows::add);
    sample.blocks().stream()
        .flatMap(block -> block.rejections(row -> null).stream())
        .map(row -> ParsedRow.line(row.position()) + ": " + row.fault().reason())
        .forEach(bad::add);
  }

  private static List<Span> spans(StoredFile file, long bytes) throws IOException {
    if (file.format() != Format.TEXT && file.format() != Format.JSON) {
      return file.spans();
    }
    List<Span> spans = new ArrayList<>();
    Span open = Span.WHOLE_FILE;
    try (LineScanner lines = LineScanner.open(file, open, HADOOP)) {
      while (lines.advance()) {
        if (lines.offset() - open.offset() >= bytes) {
          spans.add(new Span(open.offset(), open.firstLine(), lines.number()));
          open = new Span(lines.offset(), lines.number(), Long.MAX_VALUE);
        }
      }
    }
    spans.add(open);
    return spans;
  }

  /** Leaves out the NULLs at the end, of which a movie has many. */
  private static String join(ParsedRow row) {
    return Arrays.stream(row.values())
        .limit(row.table().fields().size())
        .map(String::valueOf)
        .collect(Collectors.joining(";"))
        .replaceFirst("(;null)+$", "");
  }
}
