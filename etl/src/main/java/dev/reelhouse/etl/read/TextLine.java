package dev.reelhouse.etl.read;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;

/**
 * A decoded line of a text file.
 *
 * @param number the line number, from 1
 * @param decoded false if some bytes are invalid in the file's encoding; they appear as {@code
 *     \xE9}
 */
public record TextLine(long number, String text, boolean decoded) {

  public static TextLine decode(long number, byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(4 * bytes.length);
    boolean decoded = true;
    while (decoder.decode(in, text, true).isError()) {
      decoded = false;
      text.put("\\x" + HexFormat.of().withUpperCase().toHexDigits(in.get()));
    }
    return new TextLine(number, text.flip().toString(), decoded);
  }

  RawRow undecoded(Charset charset) {
    return RawRow.faulty(number, text, "bytes that are not " + charset.name());
  }
}
