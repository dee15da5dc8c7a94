package dev.reelhouse.etl.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.Wording;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks a tar under generated names. Entry names are only labels, and never become paths. */
public final class TarArchive {
  private static final int MAGIC_OFFSET = 257;

  private TarArchive() {}

  public static boolean recognises(InputFile file) throws IOException {
    return file.start().startsWith("ustar", MAGIC_OFFSET);
  }

  /**
   * Returns the files in name order, without links and hidden or temporary files.
   *
   * @param unpacked receives each entry's size, and throws when the total is over the limit
   */
  public static List<InputFile> files(
      InputFile tar, String prefix, Scratch scratch, LongConsumer unpacked) throws IOException {
    List<InputFile> files = new ArrayList<>();
    try (InputStream bytes = tar.unpacked();
        TarArchiveInputStream entries = new TarArchiveInputStream(bytes, UTF_8.name())) {
      int count = 0;
      for (TarArchiveEntry entry = next(tar, entries); entry != null; entry = next(tar, entries)) {
        if (++count > Limits.FOLDER_ENTRIES) {
          throw Refusals.file(
              tar.name(),
              "it has more than the limit of " + Wording.count(Limits.FOLDER_ENTRIES, "file"),
              "Unpack it, and load the folder that holds the data");
        }
        unpacked.accept(entry.getRealSize());
        Folders.requirePlain(tar.name(), entry.getName());
        if (isData(entry)) {
          InputStream content = new GuardedStream(tar.name(), entries, read -> {});
          files.add(
              scratch.file(
                  prefix + entry.getName().replaceFirst("^\\./", ""), content::transferTo));
        }
      }
      // Read to the end, where a compressed file has its checksum.
      bytes.transferTo(OutputStream.nullOutputStream());
    }
    files.sort(Comparator.comparing(InputFile::name));
    return files;
  }

  private static boolean isData(TarArchiveEntry entry) {
    return entry.isFile()
        && !entry.isSymbolicLink()
        && !entry.isLink()
        && !Folders.isHiddenOrTemporary(entry.getName());
  }

  private static @Nullable TarArchiveEntry next(InputFile tar, TarArchiveInputStream entries) {
    try {
      long before = entries.getBytesRead();
      TarArchiveEntry entry = entries.getNextEntry();
      // A complete tar ends with two empty records. One truncated between entries does not.
      if (entry == null && entries.getBytesRead() - before < 2L * entries.getRecordSize()) {
        throw new EOFException();
      }
      if (entry != null && !entry.isCheckSumOK()) {
        throw new IOException("an entry's checksum is wrong");
      }
      return entry;
    } catch (IOException | IllegalArgumentException e) {
      throw Refusals.damaged(tar.name(), e);
    }
  }
}
