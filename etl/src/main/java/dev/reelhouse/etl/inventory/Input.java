package dev.reelhouse.etl.inventory;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.file.TarArchive;
import dev.reelhouse.etl.file.ZipArchive;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.warehouse.Wording;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;

/** The files that {@code --input} stands for. Keeps their archives open until it is closed. */
public final class Input implements Closeable {
  private final Overrides overrides;
  private final Scratch scratch;
  private final List<ZipArchive> zips = new ArrayList<>();
  private long packed;
  private long unpacked;

  public Input(Overrides overrides, Scratch scratch) {
    this.overrides = overrides;
    this.scratch = scratch;
  }

  /** Of a file, a folder or an archive. */
  public Inventory inventory(String input) throws IOException {
    Inventory inventory = classify(Folders.locate(input, scratch.hadoop()));
    if (inventory.tables().isEmpty()) {
      throw Refusals.file(
          input,
          inventory.skipped().isEmpty()
              ? "it holds no files"
              : "none of its files is a table ("
                  + Wording.shorten(String.join(", ", inventory.skipped()))
                  + ")",
          "Give --input one of the files, with --table and --columns if need be, or name them ratings, events, movies, links, tags or users");
    }
    return withAllGivenColumns(input, inventory);
  }

  /** Of files that are known to be the parts of one table. */
  public Inventory inventory(String name, List<InputFile> parts) {
    return withAllGivenColumns(
        name, new FileClassifier(name, parts, overrides, scratch).classifyAsOneTable(parts));
  }

  @Override
  public void close() throws IOException {
    for (ZipArchive zip : zips) {
      zip.close();
    }
  }

  private Inventory withAllGivenColumns(String input, Inventory inventory) {
    for (Table table : overrides.tablesOfColumns()) {
      if (!inventory.tables().containsKey(table)) {
        throw Refusals.file(
            input,
            "--columns names the columns of " + table + ", and no file is that table",
            "Check the names, or give --input that one file and --table " + table);
      }
    }
    return inventory;
  }

  private Inventory classify(FileStatus top) throws IOException {
    String name = top.getPath().getName();
    if (top.isDirectory()) {
      return classify(name, list(top), 0);
    }
    InputFile file = InputFile.of(name, top, scratch.hadoop());
    List<InputFile> files =
        FileNames.isArchive(name) || file.isZip() || TarArchive.recognises(file)
            ? open(file, "", 0)
            : List.of(file);
    if (files.size() == 1 && files.get(0).name().startsWith(name + "/")) {
      String sheet = files.get(0).name();
      return inventory(FileNames.exactly(sheet).isPresent() ? sheet : name, files);
    }
    return files.equals(List.of(file)) ? inventory(name, files) : classify(name, files, 1);
  }

  /** The files of a folder, with those of a zip that is named after a table. */
  private List<InputFile> list(FileStatus folder) throws IOException {
    List<InputFile> files = new ArrayList<>();
    for (InputFile file : Folders.list(folder.getPath(), scratch.hadoop())) {
      boolean zippedTable =
          FileNames.exactly(file.name()).isPresent()
              && !FileNames.isWorkbook(file.name())
              && file.isZip();
      files.addAll(zippedTable ? open(file, file.name() + "/", 0) : List.of(file));
    }
    return files;
  }

  /** An archive among other files is opened only if it may hold a table that they lack. */
  private Inventory classify(String name, List<InputFile> files, int depth) throws IOException {
    Inventory inventory = new FileClassifier(name, files, overrides, scratch).classify();
    List<InputFile> all = new ArrayList<>();
    boolean opened = false;
    for (InputFile file : files) {
      boolean wanted =
          FileNames.isArchive(file.name())
              && FileNames.loosely(file.name())
                  .filter(table -> !table.isFeedback() && inventory.hasFeedback())
                  .map(table -> !inventory.tables().containsKey(table))
                  .orElse(!inventory.hasFeedback());
      all.addAll(wanted ? open(file, file.name() + "/", depth) : List.of(file));
      opened |= wanted;
    }
    return opened ? classify(name, all, depth + 1) : inventory;
  }

  /** The files of an archive, or the sheets of a workbook. */
  private List<InputFile> open(InputFile file, String prefix, int depth) throws IOException {
    packed += depth == 0 ? file.size() : 0;
    if (file.isZip()) {
      ZipArchive zip = new ZipArchive(file, scratch);
      zips.add(zip);
      List<InputFile> entries = zip.files(prefix);
      entries.forEach(entry -> count(file, entry.size()));
      if (zip.isWorkbook()) {
        zip.verify();
        return sheets(file);
      }
      requireDepth(file, depth);
      return entries;
    }
    if (TarArchive.recognises(file)) {
      requireDepth(file, depth);
      return TarArchive.files(file, prefix, scratch, bytes -> count(file, bytes));
    }
    // Its own format may know better what it is, such as a web page.
    Formats.of(file).head(file, overrides, scratch);
    throw Refusals.damaged(file.name(), new IOException("it does not start as its name says"));
  }

  private List<InputFile> sheets(InputFile workbook) throws IOException {
    List<InputFile> sheets = Formats.sheets(workbook, scratch);
    if (sheets.isEmpty()) {
      throw Refusals.file(workbook.name(), "the workbook is empty", "Export it again");
    }
    return sheets;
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
