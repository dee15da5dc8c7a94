package dev.reelhouse.etl;

import dev.reelhouse.etl.detect.EncodingGuess;
import java.io.IOException;
import java.nio.charset.Charset;
import org.apache.commons.io.function.Uncheck;

/**
 * Decodes a file that is not loaded into a table, such as a list of pairs to score, with the same
 * encoding detection as a load.
 */
public final class DecodedText {
  private DecodedText() {}

  public static String of(String file, byte[] bytes) throws IOException {
    Charset charset =
        EncodingGuess.byMark(bytes)
            .orElseGet(() -> Uncheck.get(() -> EncodingGuess.of(file, bytes)));
    return new String(bytes, charset).replaceFirst("^\\x{FEFF}", "");
  }
}
