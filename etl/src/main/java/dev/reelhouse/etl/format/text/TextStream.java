package dev.reelhouse.etl.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.etl.file.GuardedStream;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.value.CellText;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * The text of a file as bytes in which lines can be found: unpacked, and UTF-16 turned to UTF-8.
 *
 * @param savedAs the file's encoding, if a byte-order mark, its zeros or the user tell it
 * @param isVerbatim whether these are the very bytes of the file
 */
record TextStream(InputStream bytes, Optional<Charset> savedAs, boolean isVerbatim)
    implements Closeable {
  private static final int HEAD_BYTES = 1 << 18;
  private static final Pattern MARKUP =
      Pattern.compile(
          "<(!doctype|html|head|body|\\?xml|!--|meta|script).*",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  static TextStream open(InputFile file, Overrides overrides) throws IOException {
    byte[] start = file.start();
    Optional<Charset> savedAs =
        Encodings.mark(start)
            .map(ByteOrderMark::getCharsetName)
            .map(Charset::forName)
            .or(overrides::charset)
            .or(() -> Encodings.unmarkedUtf16(start));
    if (savedAs.isEmpty() || Encodings.extendsAscii(savedAs.get())) {
      requireText(file.name(), start);
      return new TextStream(file.unpacked(), savedAs, !file.isPacked());
    }
    InputStream utf8 =
        ReaderInputStream.builder()
            .setReader(new InputStreamReader(file.unpacked(), savedAs.get().newDecoder()))
            .setCharset(UTF_8)
            .get();
    return new TextStream(new GuardedStream(file.name(), utf8, count -> {}), savedAs, false);
  }

  /** The first lines that are not blank, and there is one at least. Closes the stream. */
  static List<TextLine> head(String name, InputStream bytes, Charset charset) throws IOException {
    List<TextLine> head = new ArrayList<>();
    try (LineScanner lines = new LineScanner(name, bytes, 0, 1)) {
      for (int size = 0; head.size() < Head.LINES && size < HEAD_BYTES && lines.advance(); ) {
        TextLine line = lines.line(charset);
        if (!CellText.isBlank(line.text())) {
          head.add(line);
          size += line.text().length();
        }
      }
    }
    if (head.isEmpty()) {
      throw Refusals.file(name, "it is empty", "Export it again, or take it out of the input");
    }
    requireTable(name, CellText.trim(head.get(0).text()));
    return head;
  }

  /** What {@link #bytes} are in, if that is known without reading them all. */
  Optional<Charset> charset() {
    return savedAs.map(charset -> Encodings.extendsAscii(charset) ? charset : UTF_8);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  private static void requireText(String name, byte[] start) {
    String text = new String(start, ISO_8859_1);
    if (text.startsWith("SEQ\6") || text.startsWith("RCF\1")) {
      throw Refusals.file(
          name, "it is a SequenceFile or an RCFile", "Load its Hive table with --from-table");
    }
    if (text.startsWith("\u00D0\u00CF\21\u00E0")) {
      throw Refusals.file(name, "it is an old or encrypted workbook", "Save it as .xlsx or CSV");
    }
    // Hive writes the first three control characters between fields and items.
    long controls =
        text.chars().filter(c -> c > 3 && c < ' ' && !Character.isWhitespace(c)).count();
    if (text.startsWith("PK\3\4") || text.startsWith("ustar", 257)) {
      throw Refusals.file(
          name, "it is an archive among other files", "Unpack it, and load the folder");
    }
    if (controls > 4 + start.length / 25) {
      throw Refusals.file(
          name, "it is a binary file of no known format", "Save it as CSV or Parquet");
    }
  }

  private static void requireTable(String name, String first) {
    if (MARKUP.matcher(first).matches()) {
      throw Refusals.file(
          name, "it is a web page (html or xml), not data", "Download the raw file again");
    }
    if (first.matches("\\d+:")) {
      throw Refusals.file(
          name, "it has a block for each movie, but no ratings", "Load the files that have them");
    }
    if (first.startsWith("version https://git-lfs")) {
      throw Refusals.file(name, "it is a Git LFS pointer, not data", "Run `git lfs pull`");
    }
    if (first.matches("\\[\\s*\\{\\s*\".*|[\\[{]")) {
      throw Refusals.file(
          name,
          "it is one JSON document, not an object on each line",
          "Convert it, as with `jq -c '.[]'`");
    }
  }
}
