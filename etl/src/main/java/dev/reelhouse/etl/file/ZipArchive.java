package dev.reelhouse.etl.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reelhouse.warehouse.RefusedException;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ChecksumInputStream;
import org.apache.hadoop.fs.Path;

/** The entries of a zip, read in place. Their names are only labels, and never become paths. */
public final class ZipArchive implements Closeable {
  /** The largest central directory that is read: enough for the entry limit, with long names. */
  private static final int DIRECTORY_BYTES = 400 * Limits.ARCHIVE_ENTRIES;

  private static final int PIECE_BYTES = 1 << 16;

  private final String name;
  private final long size;
  private final ZipFile zip;

  public ZipArchive(InputFile file, Scratch scratch) throws IOException {
    name = file.name();
    size = file.size();
    Path path = file.path().isPresent() ? file.path().get() : scratch.unpacked(file);
    FileChannelView channel = new FileChannelView(Folders.open(path, scratch.hadoop()), size);
    channel.limitReads(DIRECTORY_BYTES, this::tooManyEntries);
    try {
      zip = ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
    } catch (IOException | IllegalArgumentException e) {
      channel.close();
      throw Refusals.damaged(name, new IOException("its list of entries cannot be read", e));
    }
    channel.limitReads(Long.MAX_VALUE, this::tooManyEntries);
  }

  public boolean isWorkbook() {
    return zip.getEntry("xl/workbook.xml") != null;
  }

  /**
   * Returns an edited copy of a zip of XML files. Refuses an entry that exceeds its stated size or
   * fails its checksum.
   *
   * @param edit transforms the XML in pieces that end with a tag, with one character for each byte
   */
  public byte[] copy(UnaryOperator<String> edit) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        Refusals.unlessDamaged(
            name,
            () -> {
              out.putNextEntry(new ZipEntry(entry.getName()));
              return entry;
            });
        try (InputStream in = open(entry)) {
          String rest = "";
          for (byte[] read = in.readNBytes(PIECE_BYTES);
              read.length > 0;
              read = in.readNBytes(PIECE_BYTES)) {
            String text = rest + new String(read, ISO_8859_1);
            int end = text.indexOf('>') < 0 ? text.length() : text.lastIndexOf('>') + 1;
            out.write(edit.apply(text.substring(0, end)).getBytes(ISO_8859_1));
            rest = text.substring(end);
          }
          out.write(rest.getBytes(ISO_8859_1));
        }
      }
    }
    return bytes.toByteArray();
  }

  /** Returns the files in name order, without links and hidden or temporary files. */
  public List<InputFile> files(String prefix) {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    if (entries.size() > Limits.ARCHIVE_ENTRIES) {
      throw tooManyEntries();
    }
    if (!isWorkbook()
        && (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null)) {
      throw Refusals.file(
          name, "it is a document, or a workbook that is not .xlsx", "Save it as .xlsx or CSV");
    }
    entries.forEach(entry -> Folders.requirePlain(name, entry.getName()));
    Limits.checkUnpacked(
        name, size, (long) entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
    return entries.stream()
        .filter(
            entry ->
                !entry.isDirectory()
                    && !entry.isUnixSymlink()
                    && !Folders.isHiddenOrTemporary(entry.getName()))
        .map(
            entry ->
                new InputFile(
                    prefix + entry.getName(), entry.getSize(), Optional.empty(), () -> open(entry)))
        .sorted(Comparator.comparing(InputFile::name))
        .toList();
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private InputStream open(ZipArchiveEntry entry) {
    String label = entry.getName() + " in " + name;
    if (!zip.canReadEntryData(entry)) {
      throw Refusals.file(
          label,
          "it is encrypted, or its compression method is not supported",
          "Unpack it, and load the folder");
    }
    try {
      InputStream verified =
          ChecksumInputStream.builder()
              .setInputStream(zip.getInputStream(entry))
              .setChecksum(new CRC32())
              .setExpectedChecksumValue(entry.getCrc())
              .setCountThreshold(-1)
              .get();
      return new GuardedStream(
          label,
          verified,
          count -> {
            if (count > entry.getSize()) {
              throw Refusals.damaged(label, new IOException("it is longer than the zip says"));
            }
          });
    } catch (IOException | IllegalArgumentException e) {
      throw Refusals.damaged(label, e);
    }
  }

  private RefusedException tooManyEntries() {
    return Refusals.file(
        name,
        String.format(
            Locale.ROOT, "it has more than the limit of %,d entries", Limits.ARCHIVE_ENTRIES),
        "Unpack it, and load the folder that holds the data");
  }
}
