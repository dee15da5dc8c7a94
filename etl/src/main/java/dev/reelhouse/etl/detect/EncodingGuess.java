package dev.reelhouse.etl.detect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.read.LineScanner;
import dev.reelhouse.etl.read.TextLine;
import dev.reelhouse.warehouse.Wording;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Detects a text's encoding from its lines. It is UTF-8 unless most non-ASCII lines are invalid
 * UTF-8, in which case ICU detects it. ICU alone mistakes UTF-8 for Latin-1 when the text is mostly
 * English or has one invalid byte.
 */
public final class EncodingGuess {
  /**
   * ICU gets this many bytes from the start of the text, and after that only lines that are not
   * UTF-8, up to {@link #MOST_BYTES}.
   */
  private static final int START_BYTES = 4 << 10;

  private static final int MOST_BYTES = 64 << 10;
  private static final Pattern FOREIGN_WORD =
      Pattern.compile("[A-Za-z]{0,12}\\P{ASCII}[\\P{ASCII}A-Za-z]{0,12}");

  /** Matches the garbled text that results from decoding another script as Western letters. */
  private static final Pattern GARBLED =
      Pattern.compile("[\\x{80}-\\x{2FF}]{4}|^[\\x{80}-\\x{2FF}]{2,}$|[a-z][¡-³¹¼-¿][a-z]");

  /** The fewest non-ASCII bytes with which ICU can reliably distinguish non-Latin scripts. */
  private static final int ENOUGH_BYTES = 20;

  private final ByteArrayOutputStream evidence = new ByteArrayOutputStream();
  private long utf8Lines;
  private long otherLines;
  private long exampleLine;
  private byte[] example = {};

  /** Returns the encoding that the byte-order mark indicates, if there is one. */
  public static Optional<Charset> byMark(byte[] start) throws IOException {
    return Optional.ofNullable(
            BOMInputStream.builder()
                .setByteArray(start)
                .setByteOrderMarks(
                    ByteOrderMark.UTF_8,
                    ByteOrderMark.UTF_16LE,
                    ByteOrderMark.UTF_16BE,
                    ByteOrderMark.UTF_32LE,
                    ByteOrderMark.UTF_32BE)
                .get()
                .getBOMCharsetName())
        .map(Charset::forName);
  }

  /** Returns the most likely encoding of a text that has no byte-order mark. */
  public static Charset of(String file, byte[] text) throws IOException {
    EncodingGuess guess = new EncodingGuess();
    LineScanner lines =
        new LineScanner(file, new ByteArrayInputStream(text), UTF_8, Span.WHOLE_FILE);
    while (lines.advance()) {
      guess.consider(lines);
    }
    return guess.charset();
  }

  void consider(LineScanner line) {
    boolean isOther = !line.isAscii() && !isUtf8(line.bytes());
    utf8Lines += line.isAscii() || isOther ? 0 : 1;
    if (isOther && otherLines++ == 0) {
      exampleLine = line.number();
      example = line.bytes();
    }
    if (evidence.size() < (isOther ? MOST_BYTES : START_BYTES)) {
      evidence.writeBytes(line.bytes());
      evidence.write('\n');
    }
  }

  private boolean isUtf8() {
    return utf8Lines >= otherLines;
  }

  private Charset charset() {
    CharsetMatch match =
        isUtf8() ? null : new CharsetDetector().setText(evidence.toByteArray()).detect();
    // Windows-1252 extends Latin-1 with quotes and dashes, which may occur later in the file.
    return match == null
        ? UTF_8
        : Charset.forName(match.getName().replaceFirst("^ISO-8859-1$", "windows-1252"));
  }

  /**
   * Returns the encoding once all lines have been seen. A guessed encoding is described with a
   * decoded word for the user to check. Refuses a file with too little text to guess from.
   *
   * @param kept the encoding of the source's last load, which is used instead of a guess
   */
  StoredFile.Encoding decide(String file, Optional<Charset> kept) {
    if (isUtf8()) {
      return new StoredFile.Encoding(utf8Lines == 0 ? "" : UTF_8.name(), UTF_8.name());
    }
    Charset charset = kept.filter(known -> !known.equals(UTF_8)).orElseGet(this::charset);
    String word = word(charset);
    if (kept.equals(Optional.of(UTF_8))) {
      throw new Undecided(
              file,
              "its last load was UTF-8, and line " + exampleLine + " is not",
              "Save it as UTF-8")
          .suggest(
              ReadOptions.of(ReadOptions.ENCODING, charset),
              "if " + Wording.quote(word) + " is right")
          .suggest(ReadOptions.of(ReadOptions.ENCODING, UTF_8), "to set such rows aside");
    }
    if (kept.isEmpty() && isDoubtful(word)) {
      Undecided refusal =
          new Undecided(
              file,
              "line " + exampleLine + " is not UTF-8, and too few words show its encoding",
              "Save it as UTF-8, or give its --encoding");
      Stream.of(
              "windows-1250", "windows-1251", "GBK", "Shift_JIS", "EUC-KR", "Big5", "windows-1252")
          .map(Charset::forName)
          .filter(other -> !GARBLED.matcher(word(other)).find())
          .forEach(
              other ->
                  refusal.suggest(
                      ReadOptions.of(ReadOptions.ENCODING, other),
                      "if " + Wording.quote(word(other)) + " is right"));
      throw refusal;
    }
    return new StoredFile.Encoding(
        charset.name(),
        charset + " (as in " + Wording.quote(word) + " on line " + exampleLine + ")");
  }

  private boolean isDoubtful(String word) {
    long bytes = evidence.toString(ISO_8859_1).chars().filter(c -> c >= 0x80).count();
    return GARBLED.matcher(word).find() || (bytes < ENOUGH_BYTES && word.matches("\\P{ASCII}{2,}"));
  }

  private String word(Charset charset) {
    return FOREIGN_WORD
        .matcher(TextLine.decode(exampleLine, example, charset).text())
        .results()
        .map(MatchResult::group)
        .findFirst()
        .orElse("");
  }

  /** Treats NUL as invalid: UTF-8 text has none, whereas UTF-16 has one beside each digit. */
  private static boolean isUtf8(byte[] line) {
    return !ArrayUtils.contains(line, (byte) 0) && TextLine.decode(0, line, UTF_8).decoded();
  }
}
