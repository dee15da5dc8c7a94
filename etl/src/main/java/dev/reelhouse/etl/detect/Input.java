package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.file.TableFormat;
import dev.reelhouse.etl.file.TarArchive;
import dev.reelhouse.etl.file.ZipArchive;
import dev.reelhouse.etl.read.Lakehouse;
import dev.reelhouse.etl.read.Workbook;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Wording;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The files of one input, including those inside archives. Keeps the archives open until it is
 * closed.
 */
public final class Input implements Closeable {
  private final String name;
  private final boolean isFolder;
  private final Scratch scratch;
  private final List<InputFile> files = new ArrayList<>();
  private final Map<InputFile, List<InputFile>> opened = new HashMap<>();
  private final List<ZipArchive> zips = new ArrayList<>();
  private long packed;
  private long unpacked;

  /** Creates an input from files that are known to be the parts of one table. */
  public Input(String name, List<InputFile> parts, Scratch scratch) {
    this.name = name;
    this.isFolder = false;
    this.scratch = scratch;
    files.addAll(parts);
  }

  /**
   * Creates an input from a file, a folder or an archive. The current rows of a Delta or Iceberg
   * table are copied to the scratch folder, and a Hudi table is refused.
   */
  public Input(FileStatus top, Scratch scratch, Progress progress) throws IOException {
    Folders.Listing listing = Folders.list(top, scratch.hadoop());
    this.name =
        (top.isFile() && !listing.tables().isEmpty()
                ? top.getPath().getParent().getParent()
                : top.getPath())
            .getName();
    this.isFolder = top.isDirectory() || !listing.tables().isEmpty();
    this.scratch = scratch;
    files.addAll(listing.files());
    for (Folders.TableFolder table : listing.tables()) {
      String shown = table.name().isEmpty() ? name : table.name();
      if (table.format() == TableFormat.HUDI) {
        throw Refusals.file(
            shown,
            "it is a Hudi table, whose files also hold replaced and deleted rows",
            "Load it with --from-table on a Spark that reads Hudi, or export it to Parquet");
      }
      progress.step("Copying the rows of " + shown);
      Path copy = scratch.newPath();
      Lakehouse.copy(table.format().toString(), shown, table.path(), copy, scratch.hadoop());
      AtomicInteger parts = new AtomicInteger();
      files.addAll(
          scratch.files(
              copy,
              own -> (table.name() + "/part-" + parts.getAndIncrement()).replaceFirst("^/", "")));
    }
  }

  String name() {
    return name;
  }

  Inventory inventory(Heads heads) throws IOException {
    Inventory inventory = classify(heads);
    if (inventory.tables().isEmpty()) {
      throw Refusals.file(
          name,
          inventory.skipped().isEmpty()
              ? "it holds no files"
              : "none of its files is a table ("
                  + Wording.shorten(String.join(", ", inventory.skipped()))
                  + ")",
          "Give --input one of the files, or name them ratings, events, movies, links, tags or users");
    }
    return inventory;
  }

  @Override
  public void close() throws IOException {
    for (ZipArchive zip : zips) {
      zip.close();
    }
  }

  private Inventory classify(Heads heads) throws IOException {
    if (isFolder) {
      List<InputFile> all = new ArrayList<>();
      for (InputFile file : files) {
        boolean zippedTable =
            FileNames.exactly(file.name()).isPresent()
                && !FileNames.isWorkbook(file.name())
                && file.isZip();
        all.addAll(zippedTable ? open(file, file.name() + "/", 0) : List.of(file));
      }
      return classify(heads, all, 0);
    }
    InputFile file = files.get(0);
    if (!FileNames.isArchive(name) && !file.isZip() && !TarArchive.recognises(file)) {
      return new FileClassifier(name, files, heads).classifyAsOneTable(new Candidate(name, files));
    }
    List<InputFile> inner = open(file, "", 0);
    if (inner.size() == 1 && inner.get(0).name().startsWith(name + "/")) {
      String sheet =
          FileNames.exactly(inner.get(0).name()).isPresent() ? inner.get(0).name() : name;
      return new FileClassifier(sheet, inner, heads)
          .classifyAsOneTable(new Candidate(sheet, inner));
    }
    return classify(heads, inner, 1);
  }

  /**
   * Classifies the files. An archive or workbook among them is opened only if they have no ratings
   * or events, or if it is named after a table that they lack.
   */
  private Inventory classify(Heads heads, List<InputFile> listed, int depth) throws IOException {
    Inventory inventory = new FileClassifier(name, listed, heads).classify();
    List<InputFile> all = new ArrayList<>();
    for (InputFile file : listed) {
      boolean wanted =
          FileNames.isArchive(file.name())
              && FileNames.loosely(file.name())
                  .filter(table -> !table.isFeedback() && inventory.hasFeedback())
                  .map(table -> !inventory.tables().containsKey(table))
                  .orElse(!inventory.hasFeedback());
      all.addAll(wanted ? open(file, file.name() + "/", depth) : List.of(file));
    }
    return all.equals(listed) ? inventory : classify(heads, all, depth + 1);
  }

  /** Returns the files of an archive, or the sheets of a workbook. */
  private List<InputFile> open(InputFile file, String prefix, int depth) {
    return opened.computeIfAbsent(file, first -> Uncheck.get(() -> unpack(file, prefix, depth)));
  }

  private List<InputFile> unpack(InputFile file, String prefix, int depth) throws IOException {
    packed += depth == 0 ? file.size() : 0;
    if (file.isZip()) {
      ZipArchive zip = new ZipArchive(file, scratch);
      zips.add(zip);
      List<InputFile> entries = zip.files(prefix);
      entries.forEach(entry -> count(file, entry.size()));
      if (zip.isWorkbook()) {
        return Workbook.sheets(file, zip, scratch);
      }
      requireDepth(file, depth);
      return entries;
    }
    if (TarArchive.recognises(file)) {
      requireDepth(file, depth);
      return TarArchive.files(file, prefix, scratch, bytes -> count(file, bytes));
    }
    // Gives a more specific refusal if the content is recognised, for example as a web page.
    TextFile.of(file, Optional.empty());
    throw Refusals.damaged(file.name(), new IOException("it does not start as its name says"));
  }

  private void count(InputFile archive, long bytes) {
    unpacked += Math.min(bytes, Long.MAX_VALUE - unpacked);
    Limits.checkUnpacked(archive.name(), packed, unpacked);
  }

  private static void requireDepth(InputFile archive, int depth) {
    if (depth >= Limits.ARCHIVES_IN_ONE_ANOTHER) {
      throw Refusals.file(
          archive.name(),
          "it is past the limit of " + Limits.ARCHIVES_IN_ONE_ANOTHER + " archives in one another",
          "Unpack it, and load the folder");
    }
  }
}
