package dev.reelhouse.etl.format.text;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * An unpacked text file in an encoding that extends ASCII.
 *
 * @param length as it was surveyed; what a writer adds to the file later is not read
 * @param charset what the bytes at {@code path} are in
 * @param savedAs what the user's file is in, for the summary
 */
record TextSource(
    String name,
    Path path,
    long length,
    String charset,
    String savedAs,
    Layout layout,
    List<Span> spans)
    implements Source {

  /**
   * Runs through the bytes once, without parsing or keeping them, to learn the encoding and the
   * line number at which each span starts. Copies the text if executors cannot read it in place.
   */
  static TextSource survey(
      InputFile file, Table table, Overrides overrides, Scratch scratch, long spanBytes)
      throws IOException {
    // A file of the wrong kind is refused before all of it is read.
    LayoutDetector.of(file, overrides).detect(table);

    try (TextStream text = TextStream.open(file, overrides)) {
      Optional<Path> inPlace =
          file.path().filter(path -> text.isVerbatim() && scratch.reaches(path));
      Path path = inPlace.isPresent() ? inPlace.get() : scratch.copy(text.bytes());
      InputStream bytes = inPlace.isPresent() ? text.bytes() : Folders.open(path, scratch.hadoop());
      EncodingDetector detector = new EncodingDetector(file.name());
      try (LineScanner lines = new LineScanner(file.name(), bytes, 0, 1)) {
        List<Span> spans = cut(lines, detector, spanBytes);
        Charset charset = text.charset().orElseGet(detector::charset);
        List<TextLine> head =
            TextStream.head(file.name(), Folders.open(path, scratch.hadoop()), charset);
        Layout layout = new LayoutDetector(file.name(), head, overrides).detect(table);
        String savedAs =
            text.savedAs().map(Charset::name).orElseGet(() -> detector.describe(charset));
        return new TextSource(
            file.name(), path, lines.offset(), charset.name(), savedAs, layout, spans);
      }
    }
  }

  @Override
  public Columns columns() {
    return layout.columns();
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    FSDataInputStream in = Folders.open(path, hadoop);
    in.seek(span.offset());
    InputStream surveyed =
        BoundedInputStream.builder().setInputStream(in).setMaxCount(length - span.offset()).get();
    LineScanner lines = new LineScanner(name, surveyed, span.offset(), span.firstLine());
    return new TextRows(name, lines, Charset.forName(charset), layout, span);
  }

  @Override
  public String describe() {
    return savedAs + ", " + layout.describe();
  }

  private static List<Span> cut(LineScanner lines, EncodingDetector detector, long spanBytes)
      throws IOException {
    List<Span> spans = new ArrayList<>();
    long offset = 0;
    long firstLine = 1;
    while (lines.advance()) {
      if (lines.offset() - offset >= spanBytes) {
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
