package dev.reelhouse.etl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells a file's encoding from all its lines that are not ASCII, wherever they come. */
final class EncodingDetector {
  private static final Charset GBK = Charset.forName("GBK");
  private static final int EVIDENCE_BYTES = 1 << 16;

  /** On ICU's scale to 100. Any multi-byte encoding that merely decodes a short text gets 10. */
  private static final int CONFIDENT = 30;

  private static final int ENOUGH_ACCENTS = 50;
  private static final Pattern HIGH_BYTES = Pattern.compile("[\\x80-\\xFF]+");

  private final String file;
  private final ByteArrayOutputStream evidence = new ByteArrayOutputStream();
  private long utf8Lines;
  private long otherLines;
  private long firstOtherLine;

  EncodingDetector(String file) {
    this.file = file;
  }

  void consider(long line, byte[] bytes) {
    if (Encodings.decodes(bytes, UTF_8)) {
      utf8Lines++;
      return;
    }
    if (otherLines++ == 0) {
      firstOtherLine = line;
    }
    if (evidence.size() < EVIDENCE_BYTES) {
      evidence.writeBytes(bytes);
      evidence.write('\n');
    }
  }

  Charset charset() {
    if (utf8Lines >= otherLines) {
      return UTF_8;
    }
    byte[] bytes = evidence.toByteArray();
    String text = new String(bytes, ISO_8859_1);
    List<MatchResult> runs = HIGH_BYTES.matcher(text).results().toList();
    long accents = runs.stream().filter(run -> isAccent(text, run)).count();
    return accents * 4 >= runs.size() * 3L ? latin(bytes, accents) : otherScript(text, bytes);
  }

  /** Latin text has single high bytes, or a few inside a word; other scripts have whole words. */
  private static boolean isAccent(String text, MatchResult run) {
    boolean inWord =
        (run.start() > 0 && Character.isLetter(text.charAt(run.start() - 1)))
            || Character.isLetter(text.charAt(run.end()));
    int length = run.end() - run.start();
    return length == 1 || (length <= 3 && inWord);
  }

  /** Windows-1252, unless there is enough text to show clearly that it is another. */
  private static Charset latin(byte[] bytes, long accents) {
    List<CharsetMatch> matches = matches(bytes);
    int western =
        matches.stream()
            .filter(match -> charsetOf(match).equals(Encodings.WINDOWS_1252))
            .mapToInt(CharsetMatch::getConfidence)
            .max()
            .orElse(0);
    return matches.stream()
        .filter(
            match ->
                accents >= ENOUGH_ACCENTS
                    && match.getConfidence() >= Math.max(CONFIDENT, western * 3 / 2))
        .map(EncodingDetector::charsetOf)
        .findFirst()
        .orElse(Encodings.WINDOWS_1252);
  }

  private Charset otherScript(String text, byte[] bytes) {
    // Ids and English genres would outvote the few words that matter.
    byte[] words = text.replaceAll("(?<![\\x80-\\xFF])[\\x00-\\x7F]+", " ").getBytes(ISO_8859_1);
    return matches(words).stream()
        .filter(match -> match.getConfidence() >= CONFIDENT)
        .map(EncodingDetector::charsetOf)
        .map(
            charset ->
                charset.name().equals("GB18030") && Encodings.decodes(bytes, GBK) ? GBK : charset)
        .findFirst()
        .or(() -> Optional.of(GBK).filter(gbk -> isCommonChinese(bytes)))
        .orElseThrow(
            () ->
                Refusals.file(
                    file,
                    "line " + firstOtherLine + " is not UTF-8, and its encoding cannot be told",
                    "Give --encoding, such as windows-1252, windows-1251 or GBK"));
  }

  /** Nearly all Chinese text is in GB2312, a small part of what GBK can decode. */
  private static boolean isCommonChinese(byte[] bytes) {
    if (!Encodings.decodes(bytes, GBK)) {
      return false;
    }
    CharsetEncoder common = Charset.forName("GB2312").newEncoder();
    int[] letters = new String(bytes, GBK).chars().filter(c -> c >= 0x80).toArray();
    return Arrays.stream(letters).filter(c -> common.canEncode((char) c)).count() * 10
        >= letters.length * 9L;
  }

  /** ICU's guesses that decode the bytes, the likeliest first. */
  private static List<CharsetMatch> matches(byte[] bytes) {
    return Arrays.stream(new CharsetDetector().setText(bytes).detectAll())
        .filter(match -> Charset.isSupported(match.getName()) && !match.getName().startsWith("UTF"))
        .filter(match -> Encodings.decodes(bytes, charsetOf(match)))
        .toList();
  }

  private static Charset charsetOf(CharsetMatch match) {
    return match.getName().equals("ISO-8859-1")
        ? Encodings.WINDOWS_1252
        : Charset.forName(match.getName());
  }
}
