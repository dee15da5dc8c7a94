package dev.reelhouse.etl.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.value.CellText;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * An unpacked text file in an encoding that extends ASCII, at a place that executors can read.
 *
 * @param length as it was surveyed; what a writer adds to the file later is not read
 * @param encoding what the bytes at {@code path} are in
 * @param savedAs what the user's file is in, for the summary
 */
public record SurveyedText(
    String name, Path path, long length, String encoding, String savedAs, List<Span> spans)
    implements Serializable {
  /**
   * Runs through the bytes once, without parsing or keeping them, to learn the encoding and the
   * line number at which each span starts. Copies the text if executors cannot read it in place.
   *
   * @param startsSpan whether a span may start with a line
   */
  public static SurveyedText of(
      InputFile file,
      Overrides overrides,
      Scratch scratch,
      long spanBytes,
      Predicate<String> startsSpan)
      throws IOException {
    try (TextStream text = TextStream.open(file, overrides)) {
      Optional<Path> inPlace =
          file.path().filter(path -> text.isVerbatim() && scratch.reaches(path));
      Path path = inPlace.isPresent() ? inPlace.get() : scratch.copy(text.bytes());
      InputStream bytes = inPlace.isPresent() ? text.bytes() : Folders.open(path, scratch.hadoop());
      EncodingDetector detector = new EncodingDetector(file.name());
      try (LineScanner lines = new LineScanner(file.name(), bytes, 0, 1)) {
        List<Span> spans = cut(lines, detector, spanBytes, startsSpan);
        Charset charset = text.charset().orElseGet(detector::charset);
        String savedAs =
            text.savedAs().map(Charset::name).orElseGet(() -> detector.describe(charset));
        return new SurveyedText(file.name(), path, lines.offset(), charset.name(), savedAs, spans);
      }
    }
  }

  /** The first lines that are not blank, decoded well enough to find separators and names. */
  public static List<TextLine> firstLines(InputFile file, Overrides overrides) throws IOException {
    try (TextStream text = TextStream.open(file, overrides)) {
      return TextStream.head(
          file.name(), text.bytes(), text.charset().orElse(Encodings.WINDOWS_1252));
    }
  }

  public List<TextLine> firstLines(Configuration hadoop) throws IOException {
    return TextStream.head(name, Folders.open(path, hadoop), charset());
  }

  /** The first characters of a file, enough to tell its format. */
  public static String start(InputFile file) throws IOException {
    byte[] start = file.start();
    Charset charset =
        Encodings.mark(start).map(mark -> Charset.forName(mark.getCharsetName())).orElse(UTF_8);
    return CellText.trim(new String(start, charset));
  }

  public Charset charset() {
    return Charset.forName(encoding);
  }

  /**
   * The rows of a span, for a format in which no row goes on past its line.
   *
   * @param rowOf is given each line that is not blank, and gives null for one that is no row
   */
  public RowReader rows(Span span, Configuration hadoop, Function<TextLine, @Nullable RawRow> rowOf)
      throws IOException {
    LineScanner lines = open(span, hadoop);
    Charset charset = charset();
    return new RowReader() {
      @Override
      public @Nullable RawRow next() throws IOException {
        RawRow row = null;
        while (row == null && lines.advance() && lines.number() < span.endLine()) {
          TextLine line = lines.line(charset);
          row = CellText.isBlank(line.text()) ? null : rowOf.apply(line);
        }
        return row;
      }

      @Override
      public void close() throws IOException {
        lines.close();
      }
    };
  }

  /** The lines from the start of a span to the end of the file. */
  LineScanner open(Span span, Configuration hadoop) throws IOException {
    FSDataInputStream in = Folders.open(path, hadoop);
    in.seek(span.offset());
    InputStream surveyed =
        BoundedInputStream.builder().setInputStream(in).setMaxCount(length - span.offset()).get();
    return new LineScanner(name, surveyed, span.offset(), span.firstLine());
  }

  private static List<Span> cut(
      LineScanner lines, EncodingDetector detector, long spanBytes, Predicate<String> startsSpan)
      throws IOException {
    List<Span> spans = new ArrayList<>();
    long offset = 0;
    long firstLine = 1;
    while (lines.advance()) {
      if (lines.offset() - offset >= spanBytes && startsSpan.test(lines.line(UTF_8).text())) {
        spans.add(new Span(offset, firstLine, lines.number()));
        offset = lines.offset();
        firstLine = lines.number();
      }
      if (!lines.isAscii()) {
        detector.consider(lines.number(), lines.bytes());
      }
    }
    spans.add(new Span(offset, firstLine, Long.MAX_VALUE));
    return List.copyOf(spans);
  }
}
