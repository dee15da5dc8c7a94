package dev.reelhouse.etl.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.refusal.Refusals;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;

/** Decodes strictly: a byte that means nothing is shown, never replaced. */
public final class Encodings {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_8,
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE);

  private static final Pattern UTF_8_ACCENT = Pattern.compile("(\\xC3|\\xE2\\x80)[\\x80-\\xBF]");

  private Encodings() {}

  /** The value of {@code --encoding}. */
  public static Charset parse(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Refusals.option(
          "--encoding", name, "a name such as UTF-8, UTF-16LE, windows-1252 or GBK");
    }
  }

  static Optional<ByteOrderMark> mark(byte[] start) {
    return MARKS.stream()
        .filter(
            mark ->
                Arrays.equals(
                    mark.getBytes(), Arrays.copyOf(start, Math.min(start.length, mark.length()))))
        .findFirst();
  }

  /** UTF-16 with no mark shows as a zero beside each digit and separator, always on one side. */
  static Optional<Charset> unmarkedUtf16(byte[] start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most <= start.length / 8 || Math.min(zeros[0], zeros[1]) > most / 4) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
  }

  /** Whether lines can be found in the bytes without decoding them. */
  static boolean extendsAscii(Charset charset) {
    String probe = "\r\n09,az";
    return !charset.name().contains("2022")
        && probe.equals(new String(probe.getBytes(US_ASCII), charset));
  }

  static boolean decodes(byte[] bytes, Charset charset) {
    CharBuffer text = CharBuffer.allocate(2 * bytes.length);
    return !charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
  }

  /** A Windows-1252 file may hold text pasted from UTF-8, which does not occur there by chance. */
  static TextLine decode(long number, byte[] bytes, Charset charset) {
    boolean mixed =
        charset.equals(WINDOWS_1252)
            && (decodes(bytes, UTF_8)
                || UTF_8_ACCENT.matcher(new String(bytes, ISO_8859_1)).find());
    CharsetDecoder decoder = (mixed ? UTF_8 : charset).newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(4 * bytes.length);
    boolean decoded = true;
    while (decoder.decode(in, text, true).isError()) {
      byte[] stray = {in.get()};
      if (mixed && decodes(stray, charset)) {
        text.put(new String(stray, charset));
      } else {
        decoded = false;
        text.put("\\x" + HexFormat.of().withUpperCase().formatHex(stray));
      }
    }
    return new TextLine(number, text.flip().toString(), decoded);
  }
}
