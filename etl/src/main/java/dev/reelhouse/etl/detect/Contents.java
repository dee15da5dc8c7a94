package dev.reelhouse.etl.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.etl.detect.layout.Head;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.etl.read.AvroRows;
import dev.reelhouse.etl.read.Footers;
import dev.reelhouse.etl.read.JsonRows;
import dev.reelhouse.etl.read.MovieBlocks;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.read.TextLine;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Detects each file's format from its first bytes, and caches what has been read from it. */
final class Contents {
  private static final Pattern BLOCKS =
      Pattern.compile("\\d+:[ \\t]*\\R+\\d+,\\d(\\.\\d)?(,|\\R|$)");
  private static final Pattern JSON_LINE =
      Pattern.compile("\\{[ \\t]*[\"'][^\\r\\n]*?[\"'][ \\t]*:");

  /** Matches the start of an array of objects, or of objects that span several lines. */
  private static final Pattern JSON_DOCUMENT = Pattern.compile("\\[\\s*\\{|\\{[ \\t]*\\R");

  /** Matches an API response that wraps its array of rows, and captures the wrapping key. */
  private static final Pattern JSON_WRAPPER =
      Pattern.compile("(?s)\\{(?!.*\\R\\{).*?\"(data|results|records|rows)\"\\s*:\\s*\\[\\s*\\{");

  private final Scratch scratch;
  private final Readers readers;
  private final Map<List<Object>, Content> contents = new HashMap<>();

  Contents(Scratch scratch, Readers readers) {
    this.scratch = scratch;
    this.readers = readers;
  }

  /** Returns the file's content. Refuses a file that is damaged or is not data. */
  Content of(InputFile file, Optional<Charset> given) {
    return contents.computeIfAbsent(
        List.of(file, given), first -> Uncheck.get(() -> open(file, given)));
  }

  private Content open(InputFile file, Optional<Charset> given) throws IOException {
    String start = file.start();
    // A text file may also start with "ORC", but has no control bytes after it.
    if (start.startsWith("PAR1")
        || start.startsWith("Obj\1")
        || (start.startsWith("ORC") && start.chars().anyMatch(c -> c < '\t'))) {
      return new Content(
          file,
          start.startsWith("PAR1")
              ? Format.PARQUET
              : start.startsWith("ORC") ? Format.ORC : Format.AVRO,
          null);
    }
    TextFile text = TextFile.of(file, given);
    Matcher wrapper = JSON_WRAPPER.matcher(text.start());
    boolean isWrapped = wrapper.lookingAt();
    if (isWrapped || JSON_DOCUMENT.matcher(text.start()).lookingAt()) {
      return new Content(
          file,
          Format.JSON,
          TextFile.of(
              JsonRows.asLines(file, isWrapped ? wrapper.group(1) : "", scratch),
              Optional.of(UTF_8)));
    }
    return new Content(
        file,
        JSON_LINE.matcher(text.start()).lookingAt()
            ? Format.JSON
            : BLOCKS.matcher(text.start()).lookingAt() ? Format.BLOCKS : Format.TEXT,
        text);
  }

  /** One file's format, first lines and stored form. The last two are computed on first use. */
  final class Content {
    private final InputFile file;
    private final Format format;
    private final @Nullable TextFile text;
    private @Nullable StoredFile stored;
    private @Nullable List<RawRow> rows;
    private @Nullable Head head;

    private Content(InputFile file, Format format, @Nullable TextFile text) {
      this.file = file;
      this.format = format;
      this.text = text;
    }

    Format format() {
      return format;
    }

    /**
     * Returns whether it is text in an ASCII-compatible encoding. Only such an encoding is saved
     * for the source's next load.
     */
    boolean hasPlainEncoding() {
      return text != null && text.extendsAscii();
    }

    Head head() {
      if (head == null) {
        head = Uncheck.get(() -> head(text == null ? UTF_8 : text.charset()));
      }
      return head;
    }

    /**
     * Scans the whole text, or reads a binary format's metadata, and describes the result.
     *
     * @param kept the encoding of the source's last load
     */
    StoredFile stored(Optional<Charset> kept) throws IOException {
      if (stored == null && text != null) {
        stored = text.measure(format, kept, scratch);
        head = stored.charset().equals(text.charset()) ? head : head(stored.charset());
      } else if (stored == null) {
        Path path = scratch.unpacked(file);
        stored =
            Refusals.unlessDamaged(
                file.name(),
                () ->
                    switch (format) {
                      case PARQUET -> Footers.ofParquet(file.name(), path, scratch.hadoop());
                      case ORC -> Footers.ofOrc(file.name(), path, scratch.hadoop());
                      default -> AvroRows.describe(file.name(), path, scratch.hadoop());
                    });
      }
      return stored;
    }

    /** Returns the first rows of a Parquet, ORC or Avro file. */
    List<RawRow> firstRows() throws IOException {
      if (rows == null) {
        rows = readers.first(stored(Optional.empty()), Head.LINES);
      }
      return rows;
    }

    private Head head(Charset charset) throws IOException {
      if (text == null) {
        return Head.ofCells(file, stored(Optional.empty()).keys(), firstRows());
      }
      List<TextLine> lines = text.firstLines(charset);
      if (format == Format.TEXT) {
        return Head.ofText(file, lines);
      }
      List<String> keys =
          format == Format.BLOCKS
              ? MovieBlocks.KEYS
              : JsonRows.keysOf(lines.stream().map(TextLine::text));
      if (keys.isEmpty()) {
        throw Refusals.file(
            file.name(),
            "its first lines are not complete JSON objects",
            "Write one object on each line, or one array of them");
      }
      return Head.ofCells(
          file,
          keys,
          format == Format.BLOCKS
              ? List.of()
              : lines.stream().map(line -> JsonRows.row(line, keys)).toList());
    }
  }
}
