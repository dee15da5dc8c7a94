package dev.reelhouse.etl.detect;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.etl.detect.layout.Head;
import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.GuardedStream;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.etl.read.LineScanner;
import dev.reelhouse.etl.read.MovieBlocks;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.read.TextLine;
import dev.reelhouse.etl.value.CellText;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.fs.Path;

/**
 * A text file, as detected from its first bytes.
 *
 * @param isCertain whether the encoding comes from a byte-order mark or from the user, rather than
 *     a guess. A byte-order mark overrides the user.
 * @param start its first characters, trimmed
 */
record TextFile(InputFile file, Charset charset, boolean isCertain, String start) {
  private static final int START_BYTES = 1 << 14;
  private static final int HEAD_CHARACTERS = 1 << 18;
  private static final long SMALLEST_SPAN_BYTES = 4 << 10;
  private static final long LARGEST_SPAN_BYTES = 4 << 20;

  /**
   * Content that cannot be loaded. Each entry has a pattern for its start, a description and
   * advice.
   */
  private static final List<List<String>> NO_DATA =
      List.of(
          List.of(
              "SEQ\6|RCF\1",
              "a SequenceFile or an RCFile",
              "Load its Hive table with --from-table"),
          List.of(
              "\u00D0\u00CF\21\u00E0", "an old or encrypted workbook", "Save it as .xlsx or CSV"),
          List.of(
              "PK\3\4|(?s).{257}ustar",
              "an archive among other files",
              "Unpack it, and load the folder"),
          List.of(
              "(?i)\\W*<(!doctype|html|head|body|\\?xml|!--|meta|script)",
              "a web page (html or xml), not data",
              "Download the raw file again"),
          List.of("version https://git-lfs", "a Git LFS pointer, not data", "Run `git lfs pull`"),
          List.of(
              "\\{\"\\w+\":\\{\"0\":|\\{\"columns\":\\[",
              "JSON with an object for each column or a list for each row",
              "Write an object for each row, as pandas does with orient='records'"),
          List.of(
              "\\d+:\\s*(\\d+(,\\d{4}-.*)?\\s*)?$|\\d+:\\s*\\R\\d+(\\R|,\\d{4}-)",
              "a list with a block for each movie, but no ratings",
              "Load the files that have them"));

  /** Inspects the first bytes, and refuses a file that is binary or clearly not data. */
  static TextFile of(InputFile file, Optional<Charset> given) throws IOException {
    String signature = file.start();
    for (List<String> kind : NO_DATA) {
      if (Pattern.compile(kind.get(0)).matcher(signature).lookingAt()) {
        throw Refusals.file(file.name(), "it is " + kind.get(1), kind.get(2));
      }
    }
    try (InputStream in = file.unpacked()) {
      byte[] bytes = in.readNBytes(START_BYTES);
      Optional<Charset> certain = EncodingGuess.byMark(bytes).or(() -> given);
      Charset charset = certain.isPresent() ? certain.get() : EncodingGuess.of(file.name(), bytes);
      String start = CellText.trim(new String(bytes, charset));
      // Control characters 1 to 3 do not count, since Hive uses them as delimiters.
      if (start.chars().filter(c -> c > 3 && c < ' ' && !Character.isWhitespace(c)).count()
          > 4 + start.length() / 25) {
        throw Refusals.file(
            file.name(), "it is a binary file of no known format", "Save it as CSV or Parquet");
      }
      return new TextFile(file, charset, certain.isPresent(), start);
    }
  }

  /** Returns the first non-blank lines. Refuses a file that has none. */
  List<TextLine> firstLines(Charset decoding) throws IOException {
    List<TextLine> head = new ArrayList<>();
    try (LineScanner lines =
        new LineScanner(file.name(), bytes(), extendsAscii() ? decoding : UTF_8, Span.WHOLE_FILE)) {
      for (int size = 0; head.size() < Head.LINES && size < HEAD_CHARACTERS && lines.advance(); ) {
        TextLine line = lines.line();
        if (!CellText.isBlank(line.text())) {
          head.add(line);
          size += line.text().length();
        }
      }
    }
    if (head.isEmpty()) {
      throw Refusals.file(
          file.name(), "it is empty", "Export it again, or take it out of the input");
    }
    return head;
  }

  /**
   * Scans all bytes once, without parsing or keeping them, to detect the encoding and split the
   * file into spans. Copies the text to the scratch folder if executors cannot read it in place.
   */
  StoredFile measure(Format format, Optional<Charset> kept, Scratch scratch) throws IOException {
    Path path =
        extendsAscii()
            ? scratch.unpacked(file)
            : scratch
                .file(
                    file.name(),
                    out -> {
                      try (InputStream in = bytes()) {
                        in.transferTo(out);
                      }
                    })
                .path()
                .orElseThrow();
    long spanBytes =
        Math.max(
            SMALLEST_SPAN_BYTES,
            Math.min(LARGEST_SPAN_BYTES, file.size() / Readers.SAMPLED_PLACES));
    EncodingGuess guess = new EncodingGuess();
    List<Span> spans = new ArrayList<>();
    try (LineScanner lines =
        new LineScanner(
            file.name(), Folders.open(path, scratch.hadoop()), UTF_8, Span.WHOLE_FILE)) {
      long offset = 0;
      long firstLine = 1;
      while (lines.advance()) {
        if (lines.offset() - offset >= spanBytes
            && (format != Format.BLOCKS || MovieBlocks.startsBlock(lines.line().text()))) {
          spans.add(new Span(offset, firstLine, lines.number()));
          offset = lines.offset();
          firstLine = lines.number();
        }
        guess.consider(lines);
      }
      spans.add(new Span(offset, firstLine, lines.number()));
      StoredFile.Encoding encoding =
          isCertain || !extendsAscii()
              ? new StoredFile.Encoding((extendsAscii() ? charset : UTF_8).name(), charset.name())
              : guess.decide(file.name(), kept);
      return new StoredFile(
          file.name(),
          path,
          format,
          lines.offset(),
          List.copyOf(spans),
          encoding,
          "",
          format == Format.BLOCKS ? MovieBlocks.KEYS : List.of());
    }
  }

  /** Returns whether the encoding is ASCII-compatible, so that lines can be split undecoded. */
  boolean extendsAscii() {
    String probe = "\r\n09,az";
    return !charset.name().contains("2022")
        && probe.equals(new String(probe.getBytes(US_ASCII), charset));
  }

  /** Opens the content, transcoded to UTF-8 unless its encoding is ASCII-compatible. */
  private InputStream bytes() throws IOException {
    if (extendsAscii()) {
      return file.unpacked();
    }
    InputStream utf8 =
        ReaderInputStream.builder()
            .setReader(new InputStreamReader(file.unpacked(), charset.newDecoder()))
            .setCharset(UTF_8)
            .get();
    return new GuardedStream(file.name(), utf8, count -> {});
  }
}
