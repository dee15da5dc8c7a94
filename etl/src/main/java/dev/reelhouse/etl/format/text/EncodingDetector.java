package dev.reelhouse.etl.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.warehouse.Wording;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a file's encoding from all its lines that are not ASCII, wherever they come. */
final class EncodingDetector {
  private static final Charset GBK = Charset.forName("GBK");
  private static final Charset EUC_KR = Charset.forName("EUC-KR");
  private static final int EVIDENCE_BYTES = 1 << 16;

  /** On ICU's scale to 100. Any multi-byte encoding that merely decodes a short text gets 10. */
  private static final int CONFIDENT = 30;

  private static final int ENOUGH_LETTERS = 50;
  private static final Pattern HIGH_BYTES = Pattern.compile("[\\x80-\\xFF]+");

  private static final Pattern FOREIGN_WORD =
      Pattern.compile("[A-Za-z]{0,12}\\P{ASCII}[\\P{ASCII}A-Za-z]{0,12}");
  private static final Pattern GBK_LETTER = Pattern.compile("[\\x80-\\xFF][\\x40-\\xFF]");
  private static final Pattern COMMON_GBK_LETTER = Pattern.compile("[\\xA1-\\xD7][\\xA1-\\xFE]");
  private static final Pattern KOREAN_WORDS =
      Pattern.compile("(?s)(?=.*[가-힣] [가-힣])[\\p{ASCII}가-힣]*+");

  private final String file;
  private final ByteArrayOutputStream evidence = new ByteArrayOutputStream();
  private long utf8Lines;
  private long otherLines;
  private long firstOtherLine;
  private byte[] firstOther = {};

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
      firstOther = bytes;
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
    Optional<Charset> latin =
        accents * 4 >= runs.size() * 3L ? latin(bytes, accents) : Optional.empty();
    return latin.orElseGet(() -> otherScript(text, bytes));
  }

  /**
   * The name of a legacy encoding is a guess, so it comes with a word for the user to judge it by.
   */
  String describe(Charset charset) {
    if (charset.equals(UTF_8)) {
      return charset.name();
    }
    Matcher word =
        FOREIGN_WORD.matcher(Encodings.decode(firstOtherLine, firstOther, charset).text());
    return charset.name()
        + (word.find()
            ? " (as in " + Wording.quote(word.group()) + " on line " + firstOtherLine + ")"
            : "");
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
  private static Optional<Charset> latin(byte[] bytes, long accents) {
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
                accents >= ENOUGH_LETTERS
                    && match.getConfidence() >= Math.max(CONFIDENT, western * 3 / 2))
        .map(EncodingDetector::charsetOf)
        .findFirst()
        .or(
            () ->
                Optional.of(Encodings.WINDOWS_1252)
                    .filter(usual -> Encodings.decodes(bytes, usual)));
  }

  private Charset otherScript(String text, byte[] bytes) {
    // Ids and English genres would outvote the few words that matter.
    byte[] words = text.replaceAll("(?<![\\x80-\\xFF])[\\x00-\\x7F]+", " ").getBytes(ISO_8859_1);
    List<Charset> likely =
        matches(words).stream()
            .filter(match -> match.getConfidence() >= CONFIDENT)
            .map(EncodingDetector::charsetOf)
            .map(
                charset ->
                    charset.name().equals("GB18030") && Encodings.decodes(bytes, GBK)
                        ? GBK
                        : charset)
            .toList();
    // Any bytes decode in a single-byte encoding, and a few letters fit its language by chance.
    return likely.stream()
        .filter(charset -> charset.newEncoder().maxBytesPerChar() > 1)
        .findFirst()
        .or(() -> Optional.of(GBK).filter(gbk -> isCommonChinese(bytes)))
        .or(() -> likely.stream().filter(charset -> words.length >= ENOUGH_LETTERS).findFirst())
        .orElseThrow(
            () ->
                Refusals.file(
                    file,
                    "line " + firstOtherLine + " is not UTF-8, and its encoding cannot be told",
                    "Give --encoding, such as windows-1252, windows-1251 or GBK"));
  }

  /**
   * Nearly all Chinese text is in the first level of GB2312, a small part of what GBK decodes.
   * Korean falls there too, but has spaces between its words.
   */
  private static boolean isCommonChinese(byte[] bytes) {
    if (!Encodings.decodes(bytes, GBK)
        || KOREAN_WORDS.matcher(new String(bytes, EUC_KR)).matches()) {
      return false;
    }
    List<String> letters =
        GBK_LETTER
            .matcher(new String(bytes, ISO_8859_1))
            .results()
            .map(MatchResult::group)
            .toList();
    return letters.stream().filter(COMMON_GBK_LETTER.asMatchPredicate()).count() * 4
        >= letters.size() * 3L;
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
